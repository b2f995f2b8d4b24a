"""Put the library on a board, and find out what is wrong there."""
