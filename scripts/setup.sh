#!/usr/bin/env bash
# Usage: setup.sh GROUP
# Checks that a group's tools and headers are there, from whatever source. On Debian it installs
# the missing ones, as root or through sudo, unless INSTALL_PACKAGES=no; elsewhere it names them.
set -euo pipefail

# group, kind of probe, what it looks for, Debian package, name on other systems
readonly NEEDS="
build command ${CC:-cc} gcc a C11 compiler with OpenMP
build header stdio.h libc6-dev the C library's headers
build command pkg-config pkg-config pkg-config
build header csdp/declarations.h libsdp-dev CSDP 6.2, as a static library
build blas openblas libopenblas-pthread-dev OpenBLAS, a threaded build
build header gsl/gsl_version.h libgsl-dev GSL
build header Random123/philox.h librandom123-dev Random123
build header hdf5.h libhdf5-dev HDF5, serial
build header zlib.h zlib1g-dev zlib
build header zip.h libzip-dev libzip
build header matio.h libmatio-dev matio
build header ini.h libinih-dev inih
build header jansson.h libjansson-dev Jansson
plot command gnuplot gnuplot-nox gnuplot 5.4 with the cairo terminals
test header cmocka.h libcmocka-dev cmocka
test header glpk.h libglpk-dev GLPK
test command jq jq jq
test command h5dump hdf5-tools the HDF5 tools
test python h5py python3-h5py Python 3 with h5py
test python scipy python3-scipy SciPy
lint command clang-format clang-format clang-format
lint command clang-tidy clang-tidy clang-tidy
lint clang omp.h libomp-dev the OpenMP headers of clang
lint command shellcheck shellcheck ShellCheck
lint command flake8 flake8 flake8
lint command mypy mypy mypy
bench command h5dump hdf5-tools the HDF5 tools
bench command jq jq jq
bench command csdp coinor-csdp the csdp program
bench command sdpa sdpa the sdpa program
bench command /usr/bin/time time GNU time
fuzz command clang clang clang
fuzz fuzzer libFuzzer libclang-rt-dev libFuzzer
fuzz clang omp.h libomp-dev the OpenMP headers of clang
slurm command slurmctld slurmctld slurmctld
slurm command slurmd slurmd slurmd
slurm command sbatch slurm-client sbatch
slurm command munged munge MUNGE
"

is_present() {
    local kind=$1 name=$2
    # shellcheck disable=SC2086 # CC and the flags are lists of words
    case $kind in
    command) PATH=$PATH:/usr/sbin command -v "$name" ;;
    header) echo "#if !__has_include(<$name>)
#error
#endif" | ${CC:-cc} ${PROBE_CFLAGS:-} -E - ;;
    clang) echo "#include <$name>" | clang -fopenmp -E - ;;
    blas) [[ -n ${BLAS_LIBS:-} ]] || pkg-config --exists "$name" ;;
    python) "${PYTHON:-/usr/bin/python3}" -c "import importlib.util as u; assert u.find_spec('$name')" ;;
    fuzzer) compgen -G "$(clang -print-resource-dir)/lib/linux/libclang_rt.fuzzer*" ;;
    esac >/dev/null 2>&1
}

install_packages() {
    local as_root=()
    [[ $(id -u) == 0 ]] || as_root=(sudo)
    # One installation at a time: a parallel make may check several groups at once.
    exec 9<"$0"
    flock 9
    "${as_root[@]}" apt-get update -qq || echo 'The package lists could not be updated.'
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq -y --no-install-recommends -o DPkg::Lock::Timeout=300 "$@"
}

packages=()
names=()
while read -r group kind name package description; do
    if [[ $group == "$1" ]] && ! is_present "$kind" "$name"; then
        packages+=("$package")
        names+=("$description")
    fi
done <<<"$NEEDS"
((${#packages[@]})) || exit 0

exec >&2
if ! command -v apt-get >/dev/null; then
    echo 'Please install these, or point make at them (see docs/installation.md):'
    printf '  %s\n' "${names[@]}"
    exit 1
fi
echo "Missing Debian packages: ${packages[*]}"
if [[ ${INSTALL_PACKAGES:-yes} =~ ^(no|0|false|off)$ ]] ||
    { [[ $(id -u) != 0 ]] && ! command -v sudo >/dev/null; }; then
    echo "Install them with: sudo apt-get install ${packages[*]}"
    echo 'or point make at your own copies (see docs/installation.md).'
    exit 1
fi
echo 'Installing them (INSTALL_PACKAGES=no turns this off).'
install_packages "${packages[@]}"
