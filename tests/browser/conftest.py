"""Debian's Chromium, without a window, on pages that the tests write."""

import os
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

FLAGS = (
    "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
    "--disable-component-update", "--disable-sync",
)  # fmt: skip
DESKTOP = {"viewport": {"width": 1366, "height": 800}}
PHONE = {"viewport": {"width": 375, "height": 740}, "is_mobile": True, "has_touch": True}


@pytest.fixture(scope="module")
def browsers():
    """Gives the browser that has these flags too."""
    program = shutil.which("chromium")
    assert program, "These tests need chromium on the PATH. scripts/test installs it."
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0  # then it cannot start in its sandbox
    started = {}
    with sync_playwright() as playwright:

        def browser(*flags):
            if flags not in started:
                started[flags] = playwright.chromium.launch(
                    executable_path=program, args=[*FLAGS, *flags], chromium_sandbox=not as_root
                )
            return started[flags]

        yield browser


@pytest.fixture
def visit(browsers, tmp_path, request):
    """Opens a page. It must raise no error, open no dialog, and ask for nothing but itself."""
    pages, faults = [], []

    def visit(html, mark="", phone=False, webgl=True, script=True):
        path = tmp_path / f"{len(pages)}.html"
        path.write_text(html, encoding="utf-8")
        browser = browsers() if webgl else browsers("--disable-3d-apis")
        page = browser.new_page(**(PHONE if phone else DESKTOP), java_script_enabled=script)
        pages.append(page)
        own = (path.as_uri(), "data:")
        page.on("request", lambda asked: asked.url.startswith(own) or faults.append(asked.url))
        page.on("console", lambda said: said.type == "error" and faults.append(said.text))
        page.on("pageerror", lambda error: faults.append(error))
        page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
        page.goto(path.as_uri() + f"#{mark}" * bool(mark))
        if webgl and script:
            page.wait_for_selector("canvas")
        return page

    yield visit
    for number, page in enumerate(pages):
        if folder := os.environ.get("BEAM_WORKBENCH_SCREENSHOTS"):
            page.screenshot(path=Path(folder, f"{request.node.name[:60]}-{number}.png"))
        page.close()
    assert faults == []
