# A list.
- !Ref Logs
- &a {b: !!binary aGk=}
- *a
---
a: !Sub
  - |
    text
  - 1
...
