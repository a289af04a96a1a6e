"""Random inputs. Each call has its own generator, so the global one is left alone."""
