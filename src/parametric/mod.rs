//! Whole rational curves.

mod map;

pub(crate) use map::RationalMap;
