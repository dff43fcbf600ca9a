#!/usr/bin/env bash
# Usage: setup.sh GROUP
# Checks that a group's tools and headers are there, from whatever source, and new enough. On Debian
# it installs the missing ones, as root or through sudo, unless INSTALL_PACKAGES=no; elsewhere it
# names them.
set -euo pipefail

compiler=${CC:-cc}

# group, kind of probe, what it looks for, Debian package, name on other systems
readonly NEEDS="
build command ${compiler%% *} gcc a C11 compiler with OpenMP
build header stdio.h libc6-dev the C library's headers
build command pkg-config pkg-config pkg-config
build header csdp/declarations.h libsdp-dev CSDP, as a static library
build blas openblas libopenblas-pthread-dev OpenBLAS
build header gsl/gsl_version.h libgsl-dev GSL
build header Random123/philox.h librandom123-dev Random123
build header hdf5.h libhdf5-dev HDF5, serial
build header zlib.h zlib1g-dev zlib
build header zip.h libzip-dev libzip
build header matio.h libmatio-dev matio
build header ini.h libinih-dev inih
build header jansson.h libjansson-dev Jansson
plot command gnuplot gnuplot-nox gnuplot, with the cairo terminals
python python numpy python3-numpy Python 3 with NumPy
test command c++ g++ a C++ compiler
test header cmocka.h libcmocka-dev cmocka
test header glpk.h libglpk-dev GLPK
test command jq jq jq
test command pdftotext poppler-utils the PDF tools of Poppler
test command h5dump hdf5-tools the HDF5 tools
test python h5py python3-h5py Python 3 with h5py
test python scipy python3-scipy SciPy
test python tqdm python3-tqdm tqdm
test python pip python3-pip pip
test python setuptools python3-setuptools setuptools
test python wheel python3-wheel wheel
test command octave-cli octave GNU Octave
lint command clang-format clang-format clang-format
lint command clang-tidy clang-tidy clang-tidy
lint clang omp.h libomp-dev the OpenMP headers of clang
lint command shellcheck shellcheck ShellCheck
lint command flake8 flake8 flake8
lint command mypy mypy mypy
bench command h5dump hdf5-tools the HDF5 tools
bench command jq jq jq
bench python numpy python3-numpy Python 3 with NumPy
bench command csdp coinor-csdp the csdp program
bench command sdpa sdpa the sdpa program
bench command /usr/bin/time time GNU time
gallery command pngquant pngquant pngquant
gallery python numpy python3-numpy Python 3 with NumPy
fuzz command clang clang clang
fuzz fuzzer libFuzzer libclang-rt-dev libFuzzer
fuzz clang omp.h libomp-dev the OpenMP headers of clang
clang command clang clang clang
clang clang omp.h libomp-dev the OpenMP headers of clang
chroot command debootstrap debootstrap debootstrap
slurm command slurmctld slurmctld slurmctld
slurm command slurmd slurmd slurmd
slurm command sbatch slurm-client sbatch
slurm command munged munge MUNGE
"

# Debian package, oldest usable version, name, macros that give the version.
# docs/installation.md has the reasons.
readonly MINIMUMS="
gcc 8 gcc __GNUC__ __GNUC_MINOR__
libsdp-dev 6.2 CSDP
libgsl-dev 2.7 GSL GSL_VERSION
libhdf5-dev 1.10.7 HDF5 H5_VERS_MAJOR H5_VERS_MINOR H5_VERS_RELEASE
zlib1g-dev 1.2.9 zlib ZLIB_VERSION
libzip-dev 1.0 libzip LIBZIP_VERSION
libmatio-dev 1.5.19 matio MATIO_MAJOR_VERSION MATIO_MINOR_VERSION MATIO_RELEASE_LEVEL
libjansson-dev 2.7 Jansson JANSSON_VERSION
gnuplot-nox 5.4 gnuplot
"

# shellcheck disable=SC2086 # CC and the flags are lists of words
compile() { $compiler ${PROBE_CFLAGS:-} -x c - "$@"; }

is_present() {
    local kind=$1 name=$2
    # shellcheck disable=SC2086 # a list of words
    case $kind in
    command) PATH=$PATH:/usr/sbin command -v "$name" ;;
    header) printf '#if !__has_include(<%s>)\n#error\n#endif\n' "$name" | compile -E ;;
    clang) echo "#include <$name>" | clang -fopenmp -E - ;;
    blas) [[ -n ${BLAS_LIBS:-} ]] || pkg-config --exists "$name" ||
        echo 'int main(void) { return 0; }' | compile ${LDFLAGS:-} "-l$name" -o /dev/null ;;
    python) "${PYTHON:-/usr/bin/python3}" -c "import importlib.util as u; assert u.find_spec('$name')" ;;
    fuzzer) compgen -G "$(clang -print-resource-dir)/lib/linux/libclang_rt.fuzzer*" ;;
    esac >/dev/null 2>&1
}

# expand HEADER MACROS: their values, joined by dots.
expand() { printf '#include <%s>\n%s\n' "$1" "$2" | compile -E -P | tail -n 1 | tr -d '"' | tr -s ' ' .; }

# present_version PACKAGE PROBED MACROS: of the copy that the build would use. Empty if unknown.
present_version() {
    case $1 in
    gcc) [[ $(expand stddef.h __clang__) == 1 ]] || expand stddef.h "$3" ;; # clang poses as gcc 4
    gnuplot-nox) gnuplot --version | cut -d ' ' -f 2 ;;
    libsdp-dev) # it has no version macro, but this function came with 6.2
        [[ $(echo "#include <$2>" | compile -E) == *checkconstraints* ]] || echo 6.1 ;;
    *) expand "$2" "$3" ;;
    esac 2>/dev/null || true
}

# What apt would install, without Debian's epoch and revision.
offered_version() {
    LC_ALL=C apt-cache policy "$1" 2>/dev/null |
        sed -n 's/^ *Candidate: \([0-9]*:\)\?\([0-9][0-9.]*\).*/\2/p'
}

too_old=()

# check_version SOURCE PACKAGE [PROBED], where SOURCE is "present" or "offered".
check_version() {
    local minimum name macros found
    read -r _ minimum name macros < <(grep "^$2 " <<<"$MINIMUMS") || return 0
    found=$("$1_version" "$2" "${3:-}" "$macros") || true
    [[ $2 != libhdf5-dev || $found != 1.12.0 ]] || minimum=1.12.1 # older than 1.10.7, by date
    if [[ $found == [0-9]* ]] && ! printf '%s\n' "$minimum" "$found" | sort --check=quiet -V; then
        too_old+=("$name $found is too old: wptsim needs $minimum or later")
    fi
}

refuse_too_old() {
    ((${#too_old[@]})) || return 0
    printf '%s\n' "${too_old[@]}"
    echo "Point make at newer copies, or use 'make bundle' on a newer system (see docs/installation.md)."
    exit 1
}

leave_to_user() {
    echo "Install them with: sudo apt-get install ${packages[*]}"
    echo "Without root, point make at your own copies, or use 'make bundle' on another machine"
    echo '(see docs/installation.md).'
    exit 1
}

# A compiler with a system of its own, as conda's is, would not see Debian's packages.
refuse_foreign_compiler() {
    local sysroot
    sysroot=$($compiler -print-sysroot </dev/null 2>/dev/null) || return 0
    [[ -d $sysroot && ! $sysroot -ef / && ${packages[*]} == *-dev* ]] || return 0
    echo "The compiler $compiler searches $sysroot, not the system's folders. It lacks:"
    printf '  %s\n' "${names[@]}"
    echo "Use the system's compiler, as after 'conda deactivate' or with 'make CC=/usr/bin/gcc',"
    echo 'or point make at these libraries (see docs/installation.md).'
    exit 1
}

# A parallel make may check several groups at once. NFS locks only what is open for writing, and
# some file systems have no locks.
wait_for_other_installations() {
    { mkdir -p "${BUILD:-build}" && exec 9>>"${BUILD:-build}/setup.lock" && flock 9; } 2>/dev/null || true
}

install_packages() {
    local as_root=() package
    [[ $(id -u) == 0 ]] || as_root=(sudo)
    wait_for_other_installations
    "${as_root[@]}" true || leave_to_user
    "${as_root[@]}" apt-get update -qq || echo 'The package lists could not be updated.'
    for package in "${packages[@]}"; do
        check_version offered "$package"
    done
    refuse_too_old
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y \
        --no-install-recommends -o DPkg::Lock::Timeout=300 "${packages[@]}" || leave_to_user
}

exec >&2
packages=()
names=()
while read -r group kind name package description; do
    [[ $group == "$1" ]] || continue
    if is_present "$kind" "$name"; then
        check_version present "$package" "$name"
    else
        packages+=("$package")
        names+=("$description")
    fi
done <<<"$NEEDS"
refuse_too_old
((${#packages[@]})) || exit 0
refuse_foreign_compiler

if ! command -v apt-get >/dev/null; then
    echo 'Please install these, or point make at them (see docs/installation.md):'
    printf '  %s\n' "${names[@]}"
    exit 1
fi
echo "Missing Debian packages: ${packages[*]}"
if [[ ${INSTALL_PACKAGES:-yes} =~ ^(no|0|false|off)$ ]] ||
    { [[ $(id -u) != 0 ]] && ! command -v sudo >/dev/null; }; then
    leave_to_user
fi
echo 'Installing them (INSTALL_PACKAGES=no turns this off).'
install_packages
