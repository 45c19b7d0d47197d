# "Updating dependencies" in CONTRIBUTING.md says what to do with these pull requests.
version: 2
updates:
  - package-ecosystem: npm
    directory: /
    schedule:
      interval: monthly
    cooldown:
      default-days: 7
    groups:
      # None of these is in dist/, so their pull request needs no new bundle.
      tools:
        patterns:
          - "@actions/workflow-parser"
          - "@biomejs/biome"
          - "@octokit/graphql-schema"
          - "@octokit/openapi"
          - "@types/*"
          - ajv
          - dependency-cruiser
          - dot-properties
          - esbuild
          - fast-check
          - gettext-parser
          - js-yaml
          - marked
          - node
          - react
          - react-dom
          - react-intl
          - typescript
          - use-intl
          - vitest
      # A package goes into the first group that fits. The rest come together, so that dist/ is rebuilt only once.
      bundled:
        patterns:
          - "*"
    ignore:
      # Generated ids depend on the extractor, and these have to match it. They are upgraded together, by hand.
      - dependency-name: "@formatjs/cli"
      - dependency-name: "@formatjs/cli-lib"
      - dependency-name: "@formatjs/icu-messageformat-parser"
      - dependency-name: "@emnapi/*"
      # The tests compare our ids with those of these build plugins.
      - dependency-name: "@formatjs/unplugin"
      - dependency-name: "@swc/*"
      - dependency-name: "@babel/core"
      - dependency-name: babel-plugin-formatjs
      # The run-time of react-intl 2, which the legacy syntax is tested against.
      - dependency-name: intl-messageformat-2
      # A new major version may drop Node 20.19, or no longer suit the extractor's template walkers.
      - dependency-name: "*"
        update-types: ["version-update:semver-major"]

  - package-ecosystem: github-actions
    directory: /
    schedule:
      interval: monthly
    groups:
      actions:
        patterns:
          - "*"
