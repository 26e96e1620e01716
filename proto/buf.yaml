version: v2
modules:
  - path: .
    # What the server and its workers say to each other is no part of the API.
    excludes:
      - toponym/internal
lint:
  use:
    - STANDARD
  except:
    # Enums are nested in their messages, so that people can write "CUT" in a document.
    - ENUM_VALUE_PREFIX
breaking:
  use:
    - FILE
