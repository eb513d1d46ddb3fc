# The manual. `make docs` first puts the example report into it, with
#     yakkan audit examples/documents -o docs/example
site_name: yakkan
site_description: Japanese gas tariff documents as verified, executable data
use_directory_urls: false

theme:
  name: material
  font: false
  features: [navigation.sections, content.code.copy]
  palette: { primary: blue grey }

markdown_extensions:
  - pymdownx.superfences
  - toc:
      permalink: true
      slugify: !!python/name:markdown.extensions.toc.slugify_unicode # anchors for Japanese headings

# Of the audit's folder, only the built site is published.
exclude_docs: |
  /example/*
  !/example/site/

validation:
  omitted_files: warn
  anchors: warn
  nav:
    not_found: info # the manual also builds before the example report has been made

nav:
  - Home: index.md
  - 日本語:
      - quickstart-ja.md
      - compliance-ja.md
      - auditors-ja.md
      - review-ja.md
      - checks-ja.md
      - corrections-ja.md
      - rates-ja.md
  - Example report: example/site/index.html
  - Guides: [compliance.md, developers.md, auditors.md]
  - Tasks: [review.md, corrections.md, confirmations.md, revisions.md, rates.md, conformance.md, reconcile.md]
  - Reference:
      - checks.md
      - calculation.md
      - data-format.md
      - layouts.md
      - pdf.md
      - word.md
      - bound.md
      - limits.md
      - api.md
      - measurements.md
      - architecture.md
      - glossary.md
