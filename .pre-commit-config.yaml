# The versions are those of requirements-dev.txt, with which "make lint" runs the same checks.
repos:
  - repo: local
    hooks:
      - id: ruff
        name: ruff
        entry: ruff check --fix
        language: python
        types: [python]
        additional_dependencies: [ruff==0.17.8]
      - id: ruff-format
        name: ruff format
        entry: ruff format
        language: python
        types: [python]
        additional_dependencies: [ruff==0.17.8]
      - id: reuse
        name: REUSE
        entry: reuse lint --lines
        language: python
        pass_filenames: false
        additional_dependencies: ["reuse[charset-normalizer]==6.3.0"]
