//! The floating-point environment that every error bound assumes: rounding to nearest, with subnormals.

use crate::error::{Error, Result};

/// Runs `work` with rounding to nearest, subnormal numbers kept and traps masked, and then restores the
/// thread's own settings, even on a panic.
///
/// Rust never changes these settings, but a host in C or C++ may. The queries on bounded curves do this by
/// themselves. Every other query refuses to run under other settings, so wrap all that a foreign host calls.
/// Settings can be changed on x86-64 and AArch64; elsewhere this only runs `work`.
#[inline]
pub fn with_default_floats<T>(work: impl FnOnce() -> T) -> T {
    if control::is_default() { work() } else { switched(work) }
}

#[cold]
#[inline(never)]
fn switched<T>(work: impl FnOnce() -> T) -> T {
    struct Restore(control::Word);
    impl Drop for Restore {
        fn drop(&mut self) {
            control::write(self.0);
        }
    }
    let _host = Restore(control::read());
    control::write(control::DEFAULT);
    // Opaque inputs and an opaque result keep the compiler from moving arithmetic across the two writes.
    std::hint::black_box(std::hint::black_box(work)())
}

#[inline]
pub(crate) fn require_default_floats() -> Result<()> {
    if control::is_default() {
        return Ok(());
    }
    Err(Error::invalid("this thread rounds in another mode, flushes to zero or traps; call with_default_floats"))
}

#[cfg(target_arch = "x86_64")]
#[expect(unsafe_code, reason = "only an instruction can reach the vector unit's control register")]
mod control {
    use std::arch::asm;

    pub type Word = u32;
    pub const DEFAULT: Word = 0x1f80;
    /// These record what has happened, and control nothing.
    const FLAGS: Word = 0x3f;

    #[inline]
    pub fn read() -> Word {
        let mut word = 0;
        // SAFETY: it writes four bytes to `word` and changes nothing else.
        unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut word, options(nostack, preserves_flags)) };
        word
    }

    pub fn write(word: Word) {
        // SAFETY: the word is the default or one that was read, so no reserved bit is set.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const word, options(nostack)) };
    }

    #[inline]
    pub fn is_default() -> bool {
        read() & !FLAGS == DEFAULT
    }
}

#[cfg(target_arch = "aarch64")]
#[expect(unsafe_code, reason = "only an instruction can reach the vector unit's control register")]
mod control {
    use std::arch::asm;

    pub type Word = u64;
    pub const DEFAULT: Word = 0;

    #[inline]
    pub fn read() -> Word {
        let word;
        // SAFETY: it only reads a register that every privilege level may read.
        unsafe { asm!("mrs {}, fpcr", out(reg) word, options(nostack, preserves_flags)) };
        word
    }

    pub fn write(word: Word) {
        // SAFETY: the word is the default or one that was read, so no reserved bit is set.
        unsafe { asm!("msr fpcr, {}", in(reg) word, options(nostack)) };
    }

    #[inline]
    pub fn is_default() -> bool {
        read() == DEFAULT
    }
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod control {
    use std::hint::black_box;

    pub type Word = u8;
    pub const DEFAULT: Word = 0;

    pub fn read() -> Word {
        DEFAULT
    }

    pub fn write(_: Word) {}

    /// Only rounding to nearest absorbs a tiny term of either sign.
    pub fn is_default() -> bool {
        let (one, tiny) = black_box((1.0, f64::EPSILON / 16.0));
        one + tiny == one - tiny && black_box(black_box(f64::MIN_POSITIVE) / 2.0) * 2.0 == f64::MIN_POSITIVE
    }
}

#[cfg(all(test, target_arch = "x86_64"))]
mod tests {
    use super::*;
    use crate::{Curve, CurveQueries, Options, ParametricCurve};

    #[test]
    fn other_settings_change_no_answer_and_are_restored() {
        let options = Options::new();
        let looped = |scale: f64| [[0.0, 0.0], [7.0, 4.0], [-2.0, 5.0], [4.0, 1.0]].map(|p| p.map(|x| x * scale));
        let curves = [0.1, 1e-320].map(|scale| Curve::bezier(looped(scale)).unwrap());
        let expected = curves.each_ref().map(|curve| curve.check(&options).unwrap());
        for bits in [0x2000, 0x4000, 0x6000, 0x8040] {
            control::write(control::DEFAULT | bits);
            let found = curves.each_ref().map(|curve| curve.check(&options));
            let refused = ParametricCurve::parse("x = t, y = t^2", &options).is_err();
            let left = control::read();
            control::write(control::DEFAULT);
            assert_eq!(found.map(Result::unwrap), expected);
            assert!(refused && left & bits == bits);
        }
    }
}
