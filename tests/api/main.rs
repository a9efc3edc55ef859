//! Tests through the public API.

mod agreement;
mod closest;
mod cubics;
mod curvature;
mod definitions;
mod families;
mod implicit;
mod intersect;
mod invariance;
mod margin;
mod models;
mod offsets;
mod parametrize;
mod planted;
mod polylines;
mod profile;
mod queries;
mod rational;
mod roots;
mod support;
mod tolerance;
mod topology;
