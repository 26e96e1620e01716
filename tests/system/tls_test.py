"""TLS on both ports, with certificates that the test makes."""
import contextlib
import http.client
import json
import ssl
import subprocess

import harness
from harness import PATIENCE
from team import fetch, probe


class TlsTest(harness.CommandTest):
    def setUp(self):
        super().setUp()
        self.certify("ca")
        for name in ("server", "client"):
            self.certify(name, "-CA", "ca.crt", "-CAkey", "ca.key")
        self.certify("stranger")

    def certify(self, name, *signer):
        subprocess.run(
            ["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256",
             "-noenc", "-subj", f"/CN={name}", "-addext", "subjectAltName=IP:127.0.0.1",
             "-keyout", f"{name}.key", "-out", f"{name}.crt", *signer],
            cwd=self.folder, check=True, capture_output=True)

    def start(self, *flags, certificate="server.crt", key="server.key"):
        self.server = self.start_server("--tls-cert", self.folder / certificate,
                                        "--tls-key", self.folder / key, *flags)

    def https(self, body, identity=None):
        context = ssl.create_default_context(cafile=self.folder / "ca.crt")
        if identity:
            context.load_cert_chain(*(self.folder / f"{identity}.{end}" for end in ("crt", "key")))
        connection = http.client.HTTPSConnection(self.server.http, context=context,
                                                 timeout=PATIENCE)
        with contextlib.closing(connection):
            connection.request("POST", "/toponym.v1.ModelService/ListSessions", body,
                               {"Content-Type": "application/json"})
            return json.load(connection.getresponse())

    def build(self, *flags, code=0):
        return self.toponym("build", harness.ROUND_SLOT, "--server", self.server.grpc, *flags,
                            code=code)

    def test_both_ports_take_only_tls(self):
        self.start()
        self.assertEqual(self.https("{}" + " " * 3_000_000), {})
        self.assertIn(b"Use https://", fetch(self.server, "GET", "/healthz").content)
        self.build("--tls-ca", "ca.crt")
        self.build(code=2)
        self.build("--tls-ca", "stranger.crt", code=2)

    def test_client_certificates(self):
        self.start("--tls-client-ca", self.folder / "ca.crt")
        self.assertEqual(self.https("{}", "client"), {})
        self.build("--tls-ca", "ca.crt", "--tls-cert", "client.crt", "--tls-key", "client.key")
        for identity in (None, "stranger"):
            with self.assertRaises(OSError):
                self.https("{}", identity)
        self.build("--tls-ca", "ca.crt", code=2)
        self.build("--tls-ca", "ca.crt", "--tls-cert", "stranger.crt", "--tls-key", "stranger.key",
                   code=2)

    def test_probes_need_no_certificate_and_reach_nothing_else(self):
        self.start("--tls-client-ca", self.folder / "ca.crt", "--probes", "127.0.0.1:0")
        statuses = [probe(self.server, path) for path in ("/healthz", "/readyz", "/metrics", "/")]
        self.assertEqual(statuses, [200, 200, 404, 404])
        for body in ("{}", "{}" + " " * 100_000):
            answer = fetch(self.server, "POST", "/toponym.v1.ModelService/ListSessions",
                           {"Content-Type": "application/json"}, body, port="probes")
            self.assertEqual(answer.status, 404)
            self.assertIn(b"only /healthz and /readyz", answer.content)

    def test_files_as_windows_saves_them(self):
        both = "".join((self.folder / name).read_text()
                       for name in ("server.key", "server.crt", "ca.crt"))
        self.save("both.pem", both.replace("\n", "\r\n").encode("utf-16"))
        self.start(certificate="both.pem", key="both.pem")
        self.assertEqual(self.https("{}"), {})
        self.build("--tls-ca", "ca.crt")

    def test_wrong_files_are_named(self):
        for files, cause in [({"key": "client.key"}, "--tls-key: it is not the key"),
                             ({"key": "server.crt"}, "--tls-key: it holds no PEM key"),
                             ({"certificate": "server.key"}, "--tls-cert: it holds no PEM"),
                             ({"certificate": "absent"}, "--tls-cert: cannot read"),
                             ({"certificate": "."}, "--tls-cert: cannot read")]:
            with self.assertRaisesRegex(RuntimeError, cause):
                self.start(**files)
        with self.assertRaisesRegex(RuntimeError, "--tls-cert: TLS needs it too"):
            self.start_server("--tls-client-ca", self.folder / "ca.crt")
