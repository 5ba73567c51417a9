"""A real Chromium for the web pages, and the choice of the quick tests."""

import os
import shutil

import pytest

import graphostatik as gs

QUIET = "gpu quic background-networking component-update sync"


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="one case of each test that is not slow and needs no browser")


def pytest_collection_modifyitems(config, items):
    if not config.getoption("--quick"):
        return
    first_cases = {}
    for item in items:
        if not item.get_closest_marker("slow") and "browser" not in getattr(item, "fixturenames", ()):
            first_cases.setdefault(item.nodeid.partition("[")[0], item)
    items[:] = first_cases.values()


@pytest.fixture(scope="module")
def browser():
    found = os.environ.get("CHROMIUM") or next(
        filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
    )
    if not found:
        pytest.skip("the web page's tests need Chromium: put it on PATH, or name it in CHROMIUM")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as driver:
        yield driver.chromium.launch(
            executable_path=found, args=["--no-first-run", *(f"--disable-{q}" for q in QUIET.split())]
        )


@pytest.fixture
def opened(browser, tmp_path):
    """Opens the page of a model or a construction. It must raise no error, and ask for nothing but its own file."""
    trouble, contexts = [], []

    def open_page(model, board=False, touch=False, **settings):
        [path] = gs.plate(model if isinstance(model, gs.Construction) else gs.solve(model), **settings).save(
            tmp_path / "page.html"
        )
        contexts.append(browser.new_context(viewport={"width": 1280, "height": 860}, has_touch=touch, offline=True))
        page = contexts[-1].new_page()
        page.on("pageerror", trouble.append)
        page.on("request", lambda request: request.url.startswith(("file:", "blob:")) or trouble.append(request.url))
        page.goto(path.as_uri())
        if board:
            page.click("#show-board")
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert trouble == []
