"""Regular languages as values, and the constructions between them."""
