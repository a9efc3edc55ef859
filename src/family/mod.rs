//! Families of plane rational curves with one real parameter, and the values at which their shape changes.
//!
//! ```
//! use crunode::Options;
//! use crunode::family::{Event, Family};
//!
//! let options = Options::new();
//! let cubics = Family::parse("x = t^2 - k, y = t^3 - k t", "k", &options)?;
//! let shapes = cubics.shapes(None, &options)?;
//! assert!(shapes.critical_values()[0].value().contains(0.0));
//! assert_eq!(shapes.critical_values()[0].events(), [Event::Cusp]);
//! assert_eq!(shapes.cells()[1].shape().crossings(), 1);
//! # Ok::<(), crunode::Error>(())
//! ```

mod candidates;
mod collision;
mod construct;
mod curves;
mod event;
mod hypotheses;
mod imaginary;
mod member;
mod partition;
mod prepared;
mod segment;
#[cfg(feature = "serde")]
mod serialize;
mod stability;
mod whole;

pub use construct::OffsetFamily;
pub use curves::Family;
pub use event::Event;
pub use hypotheses::Hypotheses;
pub use partition::{Cell, CriticalValue, Partition};
