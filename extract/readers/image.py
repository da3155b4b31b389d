"""Image files, such as a scanner's multi-page TIFF or a photograph of a page."""

import threading
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from PIL import Image, ImageOps

from extract import limits
from extract.errors import UnreadableFile
from extract.pages import Page
from extract.readers.document import Document
from extract.readers.ocr import OCR_DPI, Scan, read_scans

# The resolution that an image file states is often a default, so a page is taken to be this wide.
_PAGE_INCHES = 8.5
_MOST_ENLARGED = 2.0
_DAMAGE = (OSError, ValueError, EOFError, SyntaxError, TypeError, Image.DecompressionBombError)


class ImageDocument(Document):
    kind = "image"

    def __init__(self, path: Path, name: str) -> None:
        self._name = name
        self._lock = threading.Lock()
        try:
            self._image = Image.open(path)
            self.page_count = getattr(self._image, "n_frames", 1) if self._image.format == "TIFF" else 1
        except _DAMAGE as error:
            raise UnreadableFile(name, "the image is damaged or too large") from error

    def close(self) -> None:
        self._image.close()

    def _read(self, numbers: range) -> Iterator[Page]:
        return read_scans(Scan(Page(number, (), "ocr"), partial(self.render, number)) for number in numbers)

    def render(self, number: int) -> tuple[Image.Image, float]:
        """A page in grey at about the size that OCR wants, and its pixels to a point."""
        try:
            with self._lock:
                self._image.seek(number - 1)
                frame = ImageOps.exif_transpose(self._image).convert("RGBA")
                across, down = self._image.info.get("dpi", (1, 1))
        except _DAMAGE as error:
            raise UnreadableFile(self._name, "the image is damaged or too large") from error
        page = Image.new("L", frame.size, 255)
        page.paste(frame.convert("L"), mask=frame.getchannel("A"))
        height = page.height * (
            float(across) / float(down) if 0 < down < across < 3 * down else 1
        )  # a fax's pixels are tall
        zoom = min(
            OCR_DPI * _PAGE_INCHES / min(page.width, height),
            _MOST_ENLARGED,
            (limits.IMAGE_PIXELS / (page.width * height)) ** 0.5,
        )
        size = (max(1, round(page.width * zoom)), max(1, round(height * zoom)))
        return page.resize(size, Image.Resampling.LANCZOS), OCR_DPI / 72
