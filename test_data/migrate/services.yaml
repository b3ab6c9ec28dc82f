kind: Service
spec: &spec
  timeout: 30s
  weight: 0.50
  mask: 0xFF
fallback:
  <<: *spec
  weight: 1.0e+3
---
# Runs at night.
kind: Job
command: |2
    indented
  plain
---
