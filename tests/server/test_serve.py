import subprocess

import psutil

from benchmarks.running import ANCHORLINE, Client, wait_for


def workers_of(server):
    return wait_for(lambda: len(found := psutil.Process(server.process.pid).children()) == 2 and found)


def have_ended(processes):
    def has_ended(process):
        try:
            return process.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    return all(map(has_ended, processes))


def test_ctrl_c_stops_everything_and_a_restart_finds_the_work(new_server):
    server = new_server().start()
    client = Client(server.url)
    path = f"/alignments/{(alignment := client.sample()['id'])}/links/"
    client.write(alignment, "edits", links=[client.get(path)["links"][0] | {"confirmed": True}])
    before, key, workers = client.get(path), (server.data / "secret_key").read_text(), workers_of(server)

    server.stop()
    assert server.process.returncode == 0
    assert have_ended(workers)
    assert "Traceback" not in server.log.read_text()

    server.start()
    assert Client(server.url).get(path) == before
    assert (server.data / "secret_key").read_text() == key


def test_workers_do_not_outlive_a_killed_server(new_server):
    server = new_server().start()
    workers = workers_of(server)
    server.process.kill()
    assert wait_for(lambda: have_ended(workers), 60)


def test_a_taken_port_or_data_folder_gets_one_line(new_server, tmp_path):
    server = new_server("--no-workers", DATABASE_URL="").start()
    for flags, cause in (
        (["--data", server.data], "another Anchorline is running"),
        (["--data", tmp_path / "other", "--port", str(server.port)], "in use"),
    ):
        command = [*ANCHORLINE, "serve", "--no-browser", *flags]
        done = subprocess.run(command, capture_output=True, text=True, env=server.environment, timeout=60)
        assert done.returncode == 1
        assert cause in done.stderr
        assert done.stderr.count("\n") == 1
