"""Stock, profiles and contacts of solids: measures, with no opinion."""
