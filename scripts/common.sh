# shellcheck shell=bash
# What the scripts share. Sourcing it moves to the root of the checkout.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit

say() {
  printf '\n== %s\n' "$*"
}

die() {
  printf '%s: %s\n' "$0" "$*" >&2
  exit 2
}

# With -h or --help, prints the comment that opens the script and stops.
help_if_asked() {
  [[ ${1:-} == -h || ${1:-} == --help ]] || return 0
  sed -n '2,/^[^#]/s/^# \?//p' "scripts/${0##*/}"
  exit
}

as_root() {
  if ((EUID == 0)); then
    "$@"
  elif command -v sudo >/dev/null; then
    sudo "$@"
  else
    die "this needs root, and there is no sudo. Run as root: $*"
  fi
}

# Installs whatever is missing of the Debian packages in scripts/packages/LIST.txt.
install_packages() {
  local list=scripts/packages/$1.txt package missing=()
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian, so nothing is installed. See $list for what is needed." >&2
    return
  fi
  while read -r package; do
    dpkg-query --show --showformat='${db:Status-Status}\n' "$package" 2>/dev/null |
      grep -x installed >/dev/null || missing+=("$package")
  done < <(grep '^[^#]' "$list")
  ((${#missing[@]})) || return 0

  say "Installing ${missing[*]}"
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600
    -o Acquire::Retries=3)
  # One broken source fails the update, though the others may have all that is needed.
  as_root "${apt[@]}" update || true
  as_root "${apt[@]}" install -y --no-install-recommends "${missing[@]}"
}

# Whether the web app and the TypeScript client are built: ON or OFF.
export TOPONYM_WEB=${TOPONYM_WEB:-ON}

# A Node that is there already is kept, since Debian's npm would replace one from elsewhere.
install_node() {
  [[ $TOPONYM_WEB == OFF ]] || command -v npm >/dev/null || install_packages node
}

# Starts toponymd with these flags, to be stopped when the script ends, and waits until it is
# ready. Sets server_pid, http_address and grpc_address.
start_server() {
  local output line
  exec {output}< <(exec build/bin/toponymd "$@")
  server_pid=$!
  trap stop_server EXIT
  read -r -t 120 -u "$output" line || die "toponymd did not start"
  [[ $line =~ ^toponymd\ listening\ http=([^ ]+)\ grpc=(.+)$ ]] || die "toponymd said: $line"
  # shellcheck disable=SC2034  # They are for the caller.
  http_address=${BASH_REMATCH[1]} grpc_address=${BASH_REMATCH[2]% probes=*}
}

stop_server() {
  [[ -n ${server_pid:-} ]] || return 0
  kill "$server_pid" 2>/dev/null || true
  wait "$server_pid" 2>/dev/null || true
  server_pid=
}
