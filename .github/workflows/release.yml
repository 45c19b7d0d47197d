# Tags the default branch as v<version in package.json>, and moves the major tag there. Start it by hand.
name: Release

on:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: release

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: "20.19"
      - name: Try the committed bundle as an Action
        uses: ./
        with:
          working-directory: examples/app
      - name: Check that dist/ is what the source builds, and run the tests
        run: bash .ci/run

  # A job of its own, so that no installed package runs where the token can write.
  tag:
    needs: check
    runs-on: ubuntu-latest
    timeout-minutes: 5
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
      - name: Check the branch and the version
        env:
          DEFAULT_BRANCH: ${{ github.event.repository.default_branch }}
        run: |
          fail() { echo "::error::$1"; exit 1; }
          version=$(node -p 'require("./package.json").version')

          [ "$GITHUB_REF" = "refs/heads/$DEFAULT_BRANCH" ] ||
            fail "Releases are made from $DEFAULT_BRANCH. Start the workflow there."
          [[ $version =~ ^[0-9]+\.[0-9]+\.[0-9]+$ ]] ||
            fail "package.json has the version $version. Give it three numbers, such as 1.2.3."
          [ "$(node dist/cli.js --version)" = "$version" ] ||
            fail "dist/ is not of version $version. Run npm run bundle and commit it."

          released=$(git rev-parse --quiet --verify "refs/tags/v$version^{commit}" || true)
          [ -z "$released" ] || [ "$released" = "$(git rev-parse HEAD)" ] ||
            fail "v$version is already the tag of another commit. Raise the version in package.json."
          major=${version%%.*}
          newest=$({ git tag --list "v$major.*"; echo "v$version"; } | sort -V | tail -n 1)
          [ "$newest" = "v$version" ] ||
            fail "$newest is newer than v$version, so v$major would move back. Raise the version in package.json."

          echo "VERSION_TAG=v$version" >> "$GITHUB_ENV"
          echo "MAJOR_TAG=v$major" >> "$GITHUB_ENV"
      - name: Push both tags or neither
        run: git push --atomic origin "HEAD:refs/tags/$VERSION_TAG" "+HEAD:refs/tags/$MAJOR_TAG"
