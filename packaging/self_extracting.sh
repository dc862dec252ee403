#!/bin/sh
# Lamella, with the Deno that runs it. An archive follows this script, and the first run unpacks it.
lamella_home="${XDG_CACHE_HOME:-${HOME:-.}/.cache}/lamella/@BUILD@"
if [ ! -x "$lamella_home/deno" ]; then
  # Many jobs may start at once, so each unpacks apart and the first to finish makes the link.
  if ! mkdir -p "${lamella_home%/*}" || ! unpacked=$(mktemp -d "$lamella_home.XXXXXX"); then
    echo "Lamella cannot unpack itself in ${lamella_home%/*}. Set XDG_CACHE_HOME to a folder that you can write." >&2
    exit 1
  fi
  if ! tail -n +@ARCHIVE_LINE@ "$0" | tar -xzf - -C "$unpacked"; then
    rm -rf "$unpacked"
    echo "Lamella could not unpack itself. Is the disk full, or $0 cut short?" >&2
    exit 1
  fi
  # A link to a folder that has been cleared away is of no use.
  [ -x "$lamella_home/deno" ] || rm -f "$lamella_home"
  ln -sn "${unpacked##*/}" "$lamella_home" 2>/dev/null || rm -rf "$unpacked"
fi
DENO_NO_UPDATE_CHECK=1 exec "$lamella_home/deno" run -A --no-config --no-lock "$lamella_home/cli.js" "$@"
