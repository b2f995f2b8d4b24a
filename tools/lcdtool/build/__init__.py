"""Read and compile the library, its glyphs and users' programs."""
