// Included by musl's mathematics, which needs nothing from it here.
