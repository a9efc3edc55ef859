//! Times a batch through the shared library against the same batch in Rust.
//!
//! `cargo build --release && cargo bench -p crunode-c`, or with `-- LIBRARY` for another build of it.

use std::ffi::c_void;
use std::hint::black_box;
use std::path::PathBuf;
use std::ptr::null_mut;
use std::time::Instant;

use crunode::{Curve, Options};
use libloading::Library;
use ndarray::Array3;

const CURVES: usize = 10_000;
const ROUNDS: usize = 300;

type Handle = *mut c_void;

/// Calls a function of the library, whose signature in `crunode.h` these types repeat.
macro_rules! c {
    ($library:ident.$name:ident($($argument:expr => $type:ty),*) -> $result:ty) => {
        // SAFETY: the signature is the header's, and the arguments follow its rules.
        unsafe { $library.get::<unsafe extern "C" fn($($type),*) -> $result>(stringify!($name).as_bytes()).unwrap()($($argument),*) }
    };
}

/// The best time of each, taken in turns so that a busy machine slows all alike.
fn best_times<const N: usize>(work: [&dyn Fn(); N]) -> [f64; N] {
    let mut best = [f64::INFINITY; N];
    for index in (0..ROUNDS).flat_map(|_| 0..N) {
        let start = Instant::now();
        work[index]();
        best[index] = best[index].min(start.elapsed().as_secs_f64());
    }
    best
}

fn main() {
    let built = || std::env::current_exe().unwrap().with_file_name("..").join(libloading::library_filename("crunode"));
    let path = std::env::args().skip(1).find(|argument| !argument.starts_with('-')).map_or_else(built, PathBuf::from);
    // SAFETY: loading the library runs no code of its own.
    let library = unsafe { Library::new(path) }.expect("run cargo build --release first");

    // Plane cubics are the quickest curves, so the boundary costs the most beside them.
    let mut state = 1_u64;
    let points = Array3::from_shape_simple_fn((CURVES, 4, 2), || {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 11) as f64 / (1_u64 << 53) as f64
    });
    let curves: Vec<_> = points.outer_iter().map(|polygon| Curve::bezier(polygon.outer_iter()).unwrap()).collect();
    // A `crunode_curve` is ten words: size, dimension, degree, points, point_count and five that are zero here.
    let describe = |polygon: ndarray::ArrayView2<f64>| {
        [size_of::<[usize; 10]>(), 2, 3, polygon.as_ptr().expose_provenance(), 4, 0, 0, 0, 0, 0]
    };
    let structs: Vec<_> = points.outer_iter().map(describe).collect();

    println!("| Batch of {CURVES} cubics | Threads | Rust, each | C over Rust | with the findings listed |");
    println!("|---|---|---|---|---|");
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    for threads in std::collections::BTreeSet::from([1, cores]) {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let options = c!(library.crunode_options_new() -> Handle);
        c!(library.crunode_options_set_threads(options => Handle, threads => usize) -> i32);
        let compare = |name: &str, rust: &(dyn Fn() -> Vec<_> + Sync), call: &dyn Fn(*mut Handle) -> i32| {
            let through_c = |is_listed: bool| {
                let mut result = null_mut();
                assert_eq!(call(&raw mut result), 0);
                if is_listed {
                    assert!(c!(library.crunode_result_count(result => Handle) -> usize) > 0);
                }
                c!(library.crunode_result_free(result => Handle) -> ());
            };
            let [rust, plain, listed] =
                best_times([&|| drop(black_box(pool.install(rust))), &|| through_c(false), &|| through_c(true)]);
            let each = rust * 1e9 / CURVES as f64;
            println!("| `{name}` | {threads} | {each:.0} ns | {:.2} | {:.2} |", plain / rust, listed / rust);
        };
        compare("crunode_check_batch", &|| crunode::check_batch(&curves, &Options::new()), &|result| {
            c!(library.crunode_check_batch(
                structs.as_ptr() => *const [usize; 10], CURVES => usize, options => Handle, result => *mut Handle
            ) -> i32)
        });
        compare("crunode_check_beziers", &|| crunode::check_bezier_array(points.view(), &Options::new()), &|result| {
            c!(library.crunode_check_beziers(
                points.as_ptr() => *const f64, CURVES => usize, 4 => usize, 2 => usize, options => Handle,
                result => *mut Handle
            ) -> i32)
        });
        c!(library.crunode_options_free(options => Handle) -> ());
    }
}
