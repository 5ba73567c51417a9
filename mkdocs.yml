# `make manual` gathers the pages with tools/manual.py, and builds them into build/site.
site_name: graphostatik
docs_dir: build/manual
site_dir: build/site
use_directory_urls: false

theme:
  name: material
  font: false # so that the manual needs no network
  features: [navigation.sections, navigation.footer, content.code.copy, search.highlight]

markdown_extensions: [tables, pymdownx.superfences, pymdownx.highlight, toc]

validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options: {show_root_heading: true, show_root_full_path: false, show_source: false, members_order: source}

nav:
  - Start: index.md
  - Gallery: gallery.md
  - Check a vault:
      [model.md, verdict.md, rules.md, survey.md, cad.md, given.md, abutments.md, arcades.md, rampant-arches.md, limit-states.md, moving-loads.md,
       elastic.md, finite-elements.md, bridges.md, blocks.md, domes.md, cross-vaults.md,
       composite.md, checks.md, buckling.md, jack-arch.md, form-finding.md, reports.md]
  - Prepare a lecture: [constructions.md, teaching.md]
  - Write a construction: [own-constructions.md]
  - Plates: [plates.md, pages.md]
  - Look up: [commands.md, python.md, reference.md, results.md, limits.md]
  - Background: [methods.md, validation.md, speed.md, architecture.md, testing.md]
