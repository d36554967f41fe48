#!/usr/bin/python3
"""Lists the YAML files that a JSON Schema refuses, and why. Usage: check_schema.py SCHEMA FILE..."""

import json
import sys
from pathlib import Path

import jsonschema
import yaml


def main() -> int:
    schema = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))
    jsonschema.Draft7Validator.check_schema(schema)
    validator = jsonschema.Draft7Validator(schema)
    refused = 0
    for file in map(Path, sys.argv[2:]):
        # As an editor reads it: keys and dates are texts.
        keys = json.loads(json.dumps(yaml.safe_load(file.read_bytes()), default=str))
        for error in validator.iter_errors(keys):
            nearest = max(error.context or [error], key=lambda cause: len(cause.absolute_path))
            print(f"{file}: {'.'.join(map(str, nearest.absolute_path))}: {nearest.message[:200]}")
            refused += 1
    return 1 if refused else 0


if __name__ == "__main__":
    sys.exit(main())
