#include "server/transport/tls.h"

#include <fcntl.h>
#include <openssl/err.h>
#include <openssl/pem.h>
#include <openssl/ssl.h>
#include <poll.h>

#include <algorithm>
#include <new>
#include <vector>

#include "server/base/status.h"
#include "server/base/text_file.h"

namespace toponym::server {
namespace {

using Bio = std::unique_ptr<BIO, decltype(&BIO_free)>;
using Certificate = std::unique_ptr<X509, decltype(&X509_free)>;

Bio Reading(const std::string& text) {
  return {BIO_new_mem_buf(text.data(), text.size()), BIO_free};
}

// OpenSSL would otherwise ask on the terminal.
int NoPassphrase(char* /*buffer*/, int /*size*/, int /*writing*/, void* /*data*/) { return -1; }

absl::Status Rejected() {
  const char* reason = ERR_reason_error_string(ERR_peek_last_error());
  return absl::InvalidArgumentError(reason != nullptr ? reason : "OpenSSL refuses it");
}

absl::StatusOr<std::vector<Certificate>> CertificatesIn(const std::string& pem) {
  std::vector<Certificate> certificates;
  const Bio text = Reading(pem);
  while (X509* read = PEM_read_bio_X509(text.get(), nullptr, NoPassphrase, nullptr)) {
    certificates.emplace_back(read, X509_free);
  }
  if (certificates.empty()) return absl::InvalidArgumentError("it holds no PEM certificate");
  return certificates;
}

absl::Status UseChain(SSL_CTX* context, const std::string& pem) {
  ASSIGN_OR_RETURN(const std::vector<Certificate> chain, CertificatesIn(pem));
  if (SSL_CTX_use_certificate(context, chain[0].get()) != 1) return Rejected();
  for (size_t i = 1; i < chain.size(); ++i) {
    if (SSL_CTX_add1_chain_cert(context, chain[i].get()) != 1) return Rejected();
  }
  return absl::OkStatus();
}

absl::Status UseKey(SSL_CTX* context, const std::string& pem) {
  const std::unique_ptr<EVP_PKEY, decltype(&EVP_PKEY_free)> key(
      PEM_read_bio_PrivateKey(Reading(pem).get(), nullptr, NoPassphrase, nullptr), EVP_PKEY_free);
  if (!key) return absl::InvalidArgumentError("it holds no PEM key without a passphrase");
  if (SSL_CTX_use_PrivateKey(context, key.get()) != 1 || SSL_CTX_check_private_key(context) != 1) {
    return absl::InvalidArgumentError("it is not the key of the first certificate in --tls-cert");
  }
  return absl::OkStatus();
}

absl::Status RequireClients(SSL_CTX* context, const std::string& pem) {
  ASSIGN_OR_RETURN(const std::vector<Certificate> authorities, CertificatesIn(pem));
  for (const Certificate& authority : authorities) {
    if (X509_STORE_add_cert(SSL_CTX_get_cert_store(context), authority.get()) != 1 ||
        SSL_CTX_add_client_CA(context, authority.get()) != 1) {
      return Rejected();
    }
  }
  SSL_CTX_set_verify(context, SSL_VERIFY_PEER | SSL_VERIFY_FAIL_IF_NO_PEER_CERT, nullptr);
  // Without this, a client that resumes a session is refused.
  constexpr unsigned char kSessionContext[] = "toponymd";
  SSL_CTX_set_session_id_context(context, kSessionContext, sizeof kSessionContext);
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<Tls> Tls::Load(const TlsFiles& files) {
  Tls tls{.context = {SSL_CTX_new(TLS_server_method()), SSL_CTX_free}};
  SSL_CTX* const context = tls.context.get();
  if (context == nullptr) return Rejected();
  SSL_CTX_set_min_proto_version(context, TLS1_2_VERSION);
  SSL_CTX_set_mode(context, SSL_MODE_RELEASE_BUFFERS);
  const auto load = [&](const std::string& flag, const std::filesystem::path& file,
                        const auto& use) -> absl::StatusOr<std::string> {
    if (file.empty()) return InvalidField(flag, "TLS needs it too");
    absl::StatusOr<std::string> pem = ReadTextFile(file);
    const absl::Status status = pem.ok() ? use(context, *pem) : pem.status();
    if (!status.ok()) return WithPrefix(flag + ": ", status);
    return pem;
  };
  ASSIGN_OR_RETURN(tls.certificate, load("--tls-cert", files.certificate, UseChain));
  ASSIGN_OR_RETURN(tls.key, load("--tls-key", files.key, UseKey));
  if (!files.client_authorities.empty()) {
    ASSIGN_OR_RETURN(tls.client_authorities,
                     load("--tls-client-ca", files.client_authorities, RequireClients));
  }
  ERR_clear_error();
  return tls;
}

TlsSession::TlsSession(const Tls& tls, int socket)
    : socket_(socket), ssl_(SSL_new(tls.context.get())) {
  if (ssl_ == nullptr) throw std::bad_alloc();
  fcntl(socket, F_SETFL, O_NONBLOCK);
  SSL_set_fd(ssl_, socket);
}

TlsSession::~TlsSession() {
  if (!is_broken_) SSL_shutdown(ssl_);
  SSL_free(ssl_);
}

template <typename Attempt>
absl::StatusOr<size_t> TlsSession::Repeat(Deadline deadline, const Attempt& attempt) {
  while (!is_broken_) {
    ERR_clear_error();
    const int moved = attempt();
    if (moved > 0) return moved;
    const int error = SSL_get_error(ssl_, moved);
    if (error == SSL_ERROR_ZERO_RETURN) break;
    is_broken_ = error != SSL_ERROR_WANT_READ && error != SSL_ERROR_WANT_WRITE;
    if (is_broken_) break;
    if (Clock::now() >= deadline ||
        !AwaitEvents(socket_, error == SSL_ERROR_WANT_READ ? POLLIN : POLLOUT, deadline)) {
      return absl::DeadlineExceededError("the peer is silent");
    }
  }
  return absl::UnavailableError("the peer is gone");
}

absl::Status TlsSession::Accept(Deadline deadline) {
  absl::Status status = Repeat(deadline, [&] { return SSL_accept(ssl_); }).status();
  if (status.ok() || ERR_GET_REASON(ERR_peek_error()) != SSL_R_HTTP_REQUEST) return status;
  return absl::InvalidArgumentError("this port takes TLS. Use https://.");
}

absl::StatusOr<size_t> TlsSession::SendSome(std::span<const char> bytes, Deadline deadline) {
  // `SSL_write` returns only when all is sent, and a slow peer should show its progress.
  bytes = bytes.first(std::min<size_t>(bytes.size(), SSL3_RT_MAX_PLAIN_LENGTH));
  return Repeat(deadline, [&] { return SSL_write(ssl_, bytes.data(), bytes.size()); });
}

absl::StatusOr<size_t> TlsSession::ReceiveSome(std::span<char> bytes, Deadline deadline) {
  return Repeat(deadline, [&] { return SSL_read(ssl_, bytes.data(), bytes.size()); });
}

}  // namespace toponym::server
