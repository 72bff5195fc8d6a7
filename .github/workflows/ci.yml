name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: npm install --global npm@^11.19
      - uses: actions/cache@v4
        with:
          path: ~/.cache/n8n-nodes-3plguys
          key: n8n-${{ runner.os }}-${{ hashFiles('test/n8n/runtime/package-lock.json') }}
      - run: bash .ci/run
