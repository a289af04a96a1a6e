"""Text and files, read into values and written from them."""
