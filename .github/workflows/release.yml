name: Release

on:
  release:
    types: [published]

jobs:
  release:
    runs-on: ubuntu-latest
    environment: pypi
    permissions:
      contents: write # To attach the bundle.
      id-token: write # For PyPI's trusted publishing.
    env:
      TAG: ${{ github.event.release.tag_name }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: grep -qxF "__version__ = \"$TAG\"" circuitpython_sk6812/__init__.py
      - run: make test bundle dist
      - run: ls bundles/*-mpy-*.zip # Small boards need these, so a failed download stops the release.
      - run: gh release upload "$TAG" bundles/*.zip bundles/*.json
        env:
          GH_TOKEN: ${{ github.token }}
      - uses: pypa/gh-action-pypi-publish@release/v1
