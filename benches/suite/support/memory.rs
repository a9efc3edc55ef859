//! Peak resident memory. A case gets a new process, because an allocator keeps what earlier cases freed.

use super::Result;
use super::arguments::Arguments;
use super::machine::bytes_field;

/// In bytes.
pub struct Memory {
    /// The part of the peak that does not grow with the input: code, and the data at the start of the process.
    pub fixed: f64,
    pub peak: f64,
}

/// Measures the work that `sections::run_child` does for this section and case.
pub fn measure(arguments: &Arguments, section: &str, case: &str) -> Result<Memory> {
    let output = arguments.child_output(&std::env::current_exe()?, section, case)?;
    let (fixed, peak) = output.trim().split_once(' ').ok_or("the child process gave no memory figures")?;
    Ok(Memory { fixed: fixed.parse()?, peak: peak.parse()? })
}

/// The child's side of [`measure`].
pub fn serve(work: impl FnOnce() -> Result<()>) -> Result<()> {
    let bytes = |key| bytes_field("/proc/self/status", key).ok_or("peak memory needs Linux's /proc/self/status");
    let at_start = bytes("RssAnon")?;
    work()?;
    println!("{} {}", at_start + bytes("RssFile")? + bytes("RssShmem")?, bytes("VmHWM")?);
    Ok(())
}
