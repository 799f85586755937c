"""The dialogs that draw a first beam or deck."""
