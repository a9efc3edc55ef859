//! A batch on two threads, beside the same batch on one.

use crunode::{Options, check_batch};
use rayon::ThreadPoolBuilder;

use crate::support::targets::{Amount, Goal, Rival};
use crate::support::{Bench, Result, workload};

pub fn run(bench: &mut Bench) -> Result<()> {
    let Bench { arguments, targets, .. } = bench;
    let options = Options::new();
    for name in ["cubics", "degree-10", "cad-trim"].into_iter().filter(|name| arguments.wants(name)) {
        let curves = workload::read(arguments, name)?;
        let measure = |threads: usize| -> Result<Amount> {
            let pool = ThreadPoolBuilder::new().num_threads(threads).build()?;
            let batch = || Ok::<_, crunode::Error>(check_batch(&curves, &options));
            let (seconds, reports) = pool.install(|| arguments.workload_effort().least(batch))?;
            reports.into_iter().try_for_each(|report| report.map(drop))?;
            Ok(Amount::Seconds(seconds))
        };
        let sides = (measure(2)?, Some(Rival::new("one thread", measure(1)?)));
        targets.compare(&format!("all of {name} as a batch, two threads"), sides, Goal::Faster(1.7));
    }
    Ok(())
}
