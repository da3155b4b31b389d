import io

import pypdfium2
import pytest
from PIL import Image, ImageChops

from extract.readers import ocr_available
from kb import KnowledgeBase
from kb.web.serving import make_datasette
from scripts.printer import Preparer, Report, Rules, Tariff
from scripts.printer import write_pdf as write_report
from tests.store.samples import rows, write_pdf
from tests.web.visiting import BILL, addresses, get, get_all, link, marked, words


@pytest.mark.parametrize(
    ("path", "figure"),
    [
        ("/-/tariff/90001", "$0.4080"),
        ("/-/diff/90001", "$0.4080"),
        (BILL, "$0.4080"),
        ("/tariffs/charges", "0.408"),
        ("/tariffs/current_rates", "4.08"),
        ("/tariffs/lines_of_a_bill", "20.40"),
        ("/tariffs?sql=select+amount,filing_id,page,quote+from+charges", "0.408"),
    ],
)
def test_a_figure_links_to_its_quote_however_the_page_spaces_it(site, path, figure):
    assert set(marked(get(site, link(get(site, path), figure)))) == {"All gas at\n$0.4080 per Ccf"}


def test_a_quote_that_is_not_on_the_page_is_not_shown(site):
    address = link(get(site, "/-/tariff/90001"), "$0.4080").partition("?")[0]
    text = words(get(site, f"{address}?quote=Gas+is+free"))
    assert "are not on this page" in text and "Gas is free" not in text


@pytest.fixture
def pictured(db):
    """A site with a PDF, and the source page of one of its figures."""
    KnowledgeBase(db).ingest(write_pdf(db.parent / "report.pdf", 90001, 90002), jobs=1)
    site = make_datasette(db)
    return site, link(get(site, "/-/tariff/90002"), "$12.50")


def images_in(response):
    return [address for address in addresses(response) if ".png" in address]


def yellow_pixels(response):
    colours = Image.open(io.BytesIO(response.content)).getcolors(2**24)
    return sum(count for count, (red, _, blue) in colours if red - blue > 100)


def test_page_images_are_highlighted_and_safe_to_ask_for_at_once(pictured):
    site, source = pictured
    image = images_in(get(site, source))[0]
    responses = get_all(site, [image, image.partition("?")[0]] * 6)
    assert len({response.content for response in responses}) == 2
    assert yellow_pixels(responses[0]) > 1000 and yellow_pixels(responses[1]) == 0


def test_an_original_that_has_changed_is_not_shown(pictured, db):
    site, source = pictured
    image = images_in(get(site, source))[0]
    write_pdf(db.parent / "report.pdf", 90003, 90004, 90005)
    response = get(site, source)
    assert marked(response) and not images_in(response)
    assert "moved or changed" in words(response)
    assert get(site, image).status_code == 404


@pytest.mark.parametrize("is_scan", [False, True])
def test_a_page_image_shows_the_same_whoever_the_preparer_is(tmp_path, is_scan):
    if is_scan and not ocr_available():
        pytest.skip("Tesseract is not installed")

    def image_of(*person):
        folder = tmp_path / person[0]
        folder.mkdir()
        rules = Rules(preparer=Preparer(*person), quality_of_service=[("QS1", "Invented words, in view.")])
        write_report(Report("INVENTED GAS CO", 9001, [Tariff(90001)], rules=rules), folder / "report.pdf")
        with pypdfium2.PdfDocument(folder / "report.pdf") as pdf:
            (number,) = (n for n, p in enumerate(pdf, 1) if person[0] in p.get_textpage().get_text_range())
            scan = pdf[number - 1].render(300 / 72).to_pil()
        if is_scan:
            scan.save(folder / "report.pdf", resolution=300)
        KnowledgeBase(folder / "t.db").ingest(folder / "report.pdf", jobs=1)
        ((document,),) = rows(folder / "t.db", "select id from documents")
        response = get(
            make_datasette(folder / "t.db"), f"/-/source/{document}/{1 if is_scan else number}.png"
        )
        return Image.open(io.BytesIO(response.content))

    one = image_of("Zebulon", "Quackenbush", "1 Invented Way", "555 555-0101")
    other = image_of("Philippa", "Xanthopoulos", "77 Imagined Parkway", "556 555-0177")
    assert ink(one) > 5000
    assert ink(ImageChops.invert(ImageChops.difference(one, other))) == 0


def ink(image):
    return sum(image.convert("L").histogram()[:100])
