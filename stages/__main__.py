"""Start a stage without importing the scientific libraries anew, which takes longer than most demo stages.

The first stage of a DVC command leaves a process that has imported them. Each stage is a fork of that, and
it ends with the command. It holds none of this repository's library, so an edit is never missed.
"""

import gc
import json
import os
import select
import signal
import socket
import sys
import threading
import traceback
from contextlib import suppress
from importlib import import_module
from pathlib import Path

LIBRARIES = (
    *("audiomentations", "av", "librosa.filters", "matplotlib.backends.backend_agg", "matplotlib.figure"),
    *("pandas", "pydantic", "pyloudnorm", "scipy.signal", "soundfile", "tqdm", "yaml"),
    *("sklearn.ensemble", "sklearn.linear_model", "sklearn.mixture", "sklearn.svm"),
)


def run_stage() -> None:
    from stages import common, stage

    common.run(stage.main)


def connect() -> socket.socket:
    """To the process that serves this DVC command, which is started if need be."""
    address = Path(os.path.relpath(Path(__file__).parents[1] / f".dvc/tmp/stages-{os.getppid()}"))  # short
    address.parent.mkdir(exist_ok=True)
    client = socket.socket(socket.AF_UNIX)
    if client.connect_ex(str(address)):
        command_ended = os.pidfd_open(os.getppid())
        address.unlink(missing_ok=True)
        with socket.socket(socket.AF_UNIX) as listener:
            listener.bind(str(address))
            address.chmod(0o600)
            listener.listen()
            if not os.fork():
                try:
                    client.close()
                    serve(listener, command_ended)
                finally:
                    address.unlink(missing_ok=True)
                    os._exit(0)
        client.connect(str(address))
    return client


def serve(listener: socket.socket, command_ended: int) -> None:
    for number in range(3):  # or whoever reads DVC's output would wait for this process too
        os.dup2(os.open(os.devnull, os.O_RDWR), number)
    gc.disable()
    for name in LIBRARIES:
        with suppress(ImportError):  # the stage that needs it will say so
            import_module(name)
    with suppress(ImportError):
        import_module("numba").njit(lambda: 0)()  # loads its compiler
    gc.freeze()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    while command_ended not in select.select([listener.fileno(), command_ended], [], [])[0]:
        with listener.accept()[0] as client:
            if not (child := os.fork()):
                listener.close()
                try:
                    client.send(bytes([run_for(client)]))
                finally:
                    os._exit(0)
        os.waitpid(child, 0)


def run_for(client: socket.socket) -> int:
    """Run the stage with the client's arguments, folder, environment and streams. Returns its exit code."""
    for number, stream in enumerate(socket.recv_fds(client, 1, 3)[1]):
        os.dup2(stream, number)
    sys.argv, folder, environment = json.loads(client.makefile("rb").readline())
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)

    def end_with_client() -> None:
        client.recv(1)
        os._exit(1)

    threading.Thread(target=end_with_client, daemon=True).start()
    signal.signal(signal.SIGINT, signal.default_int_handler)
    gc.enable()
    try:
        run_stage()
        return 0
    except SystemExit as error:
        print(error, file=sys.stderr)
    except BaseException:
        traceback.print_exc()
    finally:
        sys.stdout.flush()
    return 1


def main() -> None:
    try:
        client = connect() if "DVC_STAGE" in os.environ and sys.platform == "linux" else None
    except (OSError, AttributeError):  # an old kernel, or a file system without sockets
        client = None
    if not client:
        return run_stage()
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the stage gets Ctrl-C too, and answers it
    with suppress(ConnectionError):
        socket.send_fds(client, [b"\0"], [0, 1, 2])
        client.sendall(json.dumps([sys.argv, str(Path.cwd()), dict(os.environ)]).encode() + b"\n")
        if code := client.recv(1):
            sys.exit(code[0])
    sys.exit("error: the stage was interrupted or killed, perhaps for lack of memory. Run again.")


if __name__ == "__main__":
    main()
