"""python -m playground.serve FOLDER PORT: serve it on loopback, and open it in the browser."""

import contextlib
import functools
import sys
import threading
import webbrowser
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer


def main(folder: str, port: str) -> None:
    handler = functools.partial(SimpleHTTPRequestHandler, directory=folder)
    try:
        server = ThreadingHTTPServer(("127.0.0.1", int(port)), handler)
    except (OSError, OverflowError, ValueError) as error:
        sys.exit(f"cannot serve on port {port} ({error}): name another, as in HTTP_PORT=8080")
    url = f"http://127.0.0.1:{server.server_port}/"
    print(f"The playground is at {url} until Ctrl-C.", flush=True)
    # Some browsers return only when they are closed.
    threading.Thread(target=webbrowser.open, args=[url], daemon=True).start()
    with server, contextlib.suppress(KeyboardInterrupt):
        server.serve_forever()


if __name__ == "__main__":
    main(*sys.argv[1:])
