#!/bin/sh
# Builds an archive of the command for each platform, and their checksums. make dist calls it in the project's root.
# usage: dist.sh VERSION DIRECTORY OS/ARCH...
set -eu
version=$1
mkdir -p "$2"
out=$(cd "$2" && pwd)
shift 2
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

archives=
for platform; do
	os=${platform%/*} arch=${platform#*/}
	name=partnerbill_${version}_${os}_${arch}
	CGO_ENABLED=0 GOOS=$os GOARCH=$arch go build -trimpath -ldflags "-s -w -X main.version=$version" -o "$stage/$name/" ./cmd/partnerbill
	cp -R LICENSE README.md docs "$stage/$name/"
	if [ "$os" = windows ]; then
		archive=$name.zip
		# git writes a zip on any machine, so that zip itself is not needed.
		git init --quiet "$stage"
		git -C "$stage" add --force "$name"
		git -C "$stage" archive --output "$out/$archive" "$(git -C "$stage" write-tree)" "$name"
	else
		archive=$name.tar.gz
		tar -C "$stage" -czf "$out/$archive" "$name"
	fi
	archives="$archives $archive"
done

cd "$out"
# shellcheck disable=SC2086 # the names have no spaces
shasum -a 256 $archives | tee checksums.txt
