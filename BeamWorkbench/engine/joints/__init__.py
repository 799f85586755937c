"""The rules for connections and footings: each proposes what to build, or checks a choice."""
