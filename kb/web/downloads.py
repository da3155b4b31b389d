"""Datasette's CSV, made safe to open in a spreadsheet, and whole or else saying that it isn't.

Datasette writes cells as they are, and stops without a word at a table's first page or at a query's
`max_returned_rows`. Its JSON for the same address checks the same permissions and does tell, so that is
asked first.
"""

import asyncio
import csv
import io
import json
import re
import sqlite3
from collections.abc import Awaitable, Callable, Iterable
from contextlib import closing
from itertools import chain
from typing import Any
from urllib.parse import parse_qsl, urlencode

from datasette import Response
from datasette.utils import sqlite_timelimit, tilde_decode

from kb.billing.spreadsheet import inert_cell
from kb.web.site import Site

_Message = dict[str, Any]
_Send = Callable[[_Message], Awaitable[None]]
App = Callable[[_Message, Any, _Send], Awaitable[None]]

_CSV_PATH = re.compile(r"/(?P<database>[^/.]+)(?:/(?P<name>[^/]+?)(?:/[^/]+)?)?\.csv")
_CELL = re.compile(r'"(?:[^"]|"")*+"|[^,\r\n]+')
_PAGE_LIMIT = re.compile(r" limit [0-9]+$")
_JSON_ONLY = ("_shape", "_nl", "_json", "_nofacet", "_nocount", "_trace")
_TIME_LIMIT_MS = 30_000
_INCOMPLETE = "INCOMPLETE DOWNLOAD: {}"


class _TooLarge(Exception):
    pass


def guard_downloads(app: App, site: Site) -> App:
    async def guarded(scope: _Message, receive: Any, send: _Send) -> None:
        match = _CSV_PATH.fullmatch(_route(site, scope)) if scope["type"] == "http" else None
        if match and tilde_decode(match["database"]) == site.database.route:
            await _Download(app, site, scope, receive).send_to(send, match["name"] or match["database"])
        else:
            await app(scope, receive, send)

    return guarded


def _path(scope: _Message) -> str:
    return str((scope.get("raw_path") or b"").decode("latin-1").partition("?")[0] or scope["path"])


def _route(site: Site, scope: _Message) -> str:
    path, base = _path(scope), site.datasette.setting("base_url")
    return f"/{path.removeprefix(base)}" if path.startswith(base) else path


class _Download:
    def __init__(self, app: App, site: Site, scope: _Message, receive: Any) -> None:
        self.app, self.site, self.scope, self.receive = app, site, scope, receive
        # `_next` is the page of the table that the visitor happened to be on.
        pairs = parse_qsl(scope["query_string"].decode("latin-1"), keep_blank_values=True)
        self.pairs = [(name, value) for name, value in pairs if name not in ("_next", *_JSON_ONLY)]
        self.options = dict(self.pairs)

    async def send_to(self, send: _Send, name: str) -> None:
        status, answer = await self._as_json()
        if status in (400, 500):  # for a query that fails, Datasette's CSV is an empty file
            await _refusal(answer.get("error") or "the query failed").asgi_send(send)
        elif not (answer.get("truncated") or answer.get("next")):
            await self._ask("csv", _inert(send))
        elif not self._may_be_whole():
            notice = _INCOMPLETE.format(f"these are only the first {len(answer['rows']):,} rows.")
            await self._ask("csv", _inert(send, notice))
        elif answer.get("expanded_columns"):  # only Datasette can add the labels of foreign keys
            await self._ask("csv", _inert(send), _stream="on", _size="max")
        else:
            # Datasette would page through a view by offsets, in quadratic time.
            sql, parameters = answer["query"]["sql"], answer["query"]["params"]
            sql = _PAGE_LIMIT.sub("", sql) if "table" in answer else sql
            await (await asyncio.to_thread(self._whole, sql, parameters, name)).asgi_send(send)

    def _may_be_whole(self) -> bool:
        wants_all = self.options.get("_stream") or self.options.get("_size", "max") == "max"
        return bool(wants_all and self.site.datasette.setting("allow_csv_stream"))

    async def _ask(self, suffix: str, send: _Send, **changes: str) -> None:
        path = _path(self.scope).removesuffix("csv") + suffix
        pairs = [pair for pair in self.pairs if pair[0] not in changes] + list(changes.items())
        address = {
            "path": path,
            "raw_path": path.encode("latin-1"),
            "query_string": urlencode(pairs).encode(),
        }
        await self.app(self.scope | address, self.receive, send)

    async def _as_json(self) -> tuple[int, dict[str, Any]]:
        messages: list[_Message] = []

        async def keep(message: _Message) -> None:
            messages.append(message)

        await self._ask("json", keep, _nofacet="1", _nocount="1")
        try:
            return messages[0]["status"], json.loads(b"".join(each.get("body", b"") for each in messages))
        except ValueError:  # a redirect or a refusal, which the request for CSV will meet as well
            return messages[0]["status"], {}

    def _whole(self, sql: str, parameters: dict[str, str], name: str) -> Any:
        try:
            text = self._run(sql, parameters)
        except _TooLarge:
            return _refusal("it is larger than the `max_csv_mb` setting allows. Ask for fewer rows")
        except sqlite3.Error as error:
            is_slow = str(error) == "interrupted"
            return _refusal("the query takes too long. Ask for fewer rows" if is_slow else str(error))
        headers = {"Access-Control-Allow-Origin": "*"} if self.site.datasette.cors else {}
        if not self.options.get("_dl"):
            return Response.text(text, headers=headers)
        headers["Content-Disposition"] = f'attachment; filename="{name}.csv"'
        return Response(text, headers=headers, content_type="text/csv; charset=utf-8")

    def _run(self, sql: str, parameters: dict[str, str]) -> str:
        datasette, database = self.site.datasette, self.site.database
        most_characters = datasette.setting("max_csv_mb") * 2**20
        output = io.StringIO()
        writer = csv.writer(output)
        with closing(database.connect()) as connection:
            datasette._prepare_connection(connection, database.name)  # every plugin's SQL functions
            with sqlite_timelimit(connection, max(_TIME_LIMIT_MS, datasette.sql_time_limit_ms)):
                cursor = connection.execute(sql, parameters)
                headings = (
                    [] if self.options.get("_header") == "off" else [[c[0] for c in cursor.description]]
                )
                for row in chain(headings, cursor):
                    writer.writerow(_inert_row(row))
                    if 0 < most_characters < output.tell():
                        raise _TooLarge
        return output.getvalue()


def _refusal(cause: str) -> Any:
    return Response.text(f"There is no download: {cause}.\n", status=400)


def _inert_row(row: Iterable[object]) -> list[object]:
    return [inert_cell(cell) if isinstance(cell, str) else cell for cell in row]


def _inert(send: _Send, notice: str = "") -> _Send:
    """Datasette sends each row as one message, and an error that stops it as one with no line end."""
    is_csv = False

    async def send_inert(message: _Message) -> None:
        nonlocal is_csv
        if message["type"] == "http.response.start":
            is_csv = message["status"] == 200
        elif is_csv:
            text = message.get("body", b"").decode()
            if text and not text.endswith("\r\n"):
                text = _line(_INCOMPLETE.format(text))
            elif notice and not message.get("more_body"):
                text += _line(notice)
            message = message | {"body": _CELL.sub(_inert_match, text).encode()}
        await send(message)

    return send_inert


def _inert_match(match: re.Match[str]) -> str:
    cell = match[0]
    return f'"{inert_cell(cell[1:])}' if cell.startswith('"') else inert_cell(cell)


def _line(cell: str) -> str:
    line = io.StringIO()
    csv.writer(line).writerow([cell])
    return line.getvalue()
