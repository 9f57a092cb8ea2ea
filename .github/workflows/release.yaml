name: Release

on:
  release:
    types: [published]

permissions:
  contents: write

jobs:
  upload:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: scripts/release
      - run: gh release upload "$GITHUB_REF_NAME" dist/pixelwire*
        env:
          GH_TOKEN: ${{ github.token }}
