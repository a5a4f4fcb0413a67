# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Download packages of another Debian suite or architecture without touching the
# system. apt runs on a private state directory, with the system's own mirrors.
# Needs lib.sh.

# mirror LABEL: the address of the system's source with that label.
mirror()
{
	# shellcheck disable=SC2016 # apt's own placeholder
	apt-get indextargets --format '$(REPO_URI)' "Label: $1" | head -n 1
}

# private_apt PROGRAM STATE ARCH ARGUMENT...
private_apt()
{
	local program=$1 state=$2 arch=$3

	shift 3
	"$program" -o "Dir::State=$state" -o "Dir::State::status=$state/status" \
		-o "Dir::Cache=$state/cache" -o "Dir::Etc::SourceList=$state/sources.list" \
		-o Dir::Etc::SourceParts=/nonexistent -o "APT::Architecture=$arch" \
		-o "APT::Architectures=$arch" -o Acquire::Languages=none -o Acquire::Retries=3 \
		-o "APT::Sandbox::User=$(id -un)" -o Debug::NoLocking=1 "$@"
}

fetch_package_lists()
{
	local state=$1 suite=$2 arch=$3 main security type=deb
	local key="[signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]"

	main=$(mirror Debian)
	security=$(mirror Debian-Security)
	[[ $main ]] || die "apt knows no Debian mirror; run apt-get update, or add one to its sources"
	mkdir -p "$state/lists/partial" "$state/cache/archives/partial"
	touch "$state/status"
	[[ $arch != source ]] || type='deb-src'
	echo "$type $key $main $suite main" >"$state/sources.list"
	if [[ $security && $suite != *-* && $type == deb ]]; then
		echo "deb $key $security $suite-security main" >>"$state/sources.list"
	fi
	step "Reading Debian's package list for $suite, $arch" \
		private_apt apt-get "$state" "${arch/source/arm64}" update --error-on=any
}

# package_lists SUITE ARCH: print the state directory, with lists at most a day old.
# ARCH may be "source".
package_lists()
{
	local state=$CACHE/apt/$1-$2

	[[ ! -d $state ]] || find "$state" -maxdepth 1 -name .complete -mtime +0 -delete
	cached "$state" fetch_package_lists "$state" "$1" "$2"
	echo "$state"
}

# unpack_packages DIR SUITE ARCH [--alone] PACKAGE...: unpack the packages into DIR,
# with all that they depend on unless --alone is given.
unpack_packages()
{
	local dir=$1 suite=$2 arch=$3 state deb debs

	shift 3
	state=$(package_lists "$suite" "$arch")
	debs=$(mktemp -d "$dir/debs.XXXXXX")
	if [[ $1 == --alone ]]; then
		shift
		(cd "$debs" && step "Downloading $*" private_apt apt-get "$state" "$arch" download "$@")
	else
		step "Downloading $* for $arch" private_apt apt-get "$state" "$arch" install -y \
			--download-only --no-install-recommends -o "Dir::Cache::archives=$debs" "$@"
	fi
	for deb in "$debs"/*.deb; do
		dpkg-deb -x "$deb" "$dir"
	done
	rm -rf "$debs"
}

# unpack_headers DIR SUITE ARCH PACKAGE: unpack a kernel's headers, the headers that they depend on,
# and kbuild's programs for this machine.
unpack_headers()
{
	local dir=$1 suite=$2 arch=$3 package

	unpack_packages "$dir" "$suite" "$arch" --alone "$4"
	for package in $(private_apt apt-cache "$(package_lists "$suite" "$arch")" "$arch" depends "$4" |
		grep -oP 'Depends: \Klinux-(headers|kbuild)-\S+'); do
		case $package in
		linux-headers-*) unpack_headers "$dir" "$suite" "$arch" "$package" ;;
		*) unpack_packages "$dir" "$suite" "$(dpkg --print-architecture)" --alone "$package" ;;
		esac
	done
}

# unpack_source_package DIR SUITE PACKAGE: make DIR, with the source and Debian's patches applied.
unpack_source_package()
{
	local dir=$1 suite=$2 package=$3 state files

	state=$(package_lists "$suite" source)
	files=$(mktemp -d "$dir.XXXXXX")
	(cd "$files" && step "Downloading the source of $package" \
		private_apt apt-get "$state" arm64 source --download-only "$package")
	step "Unpacking $package" dpkg-source --no-copy -x "$files"/*.dsc "$dir"
	rm -rf "$files"
}

# add_libraries ROOT UNPACKED [TRIPLET]: copy into ROOT the libraries that its files load.
add_libraries()
{
	local root=$1 lib=$1/usr/lib/${3:-aarch64-linux-gnu} library found=1 wanted

	mkdir -p "$lib" "$root/lib"
	while ((found)); do
		found=0
		wanted=$(find "$root" -type f -exec readelf -d {} + 2>/dev/null |
			sed -n 's/.*(NEEDED).*\[\(.*\)\]/\1/p' | sort -u || true)
		for library in $wanted; do
			[[ ! -e $lib/$library ]] || continue
			cp -L "$(find "$2" -name "$library" -xtype f -print -quit)" "$lib"
			found=1
		done
	done
	ln -sfr "$lib"/ld-linux*.so.* "$root/lib"
}
