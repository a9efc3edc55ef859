//! Writes the picture that `--svg` asks for.

use std::path::{Path, PathBuf};

use crunode::{Curve, Options};
use crunode_pictures::{Picture, Scene};

use crate::curves::{Curves, Outcome};
use crate::failure::{Failure, Result};
use crate::flags::Context;
use crate::whole::WholeCurve;

impl Context<'_> {
    /// Builds the scenes and writes them, if a picture was asked for.
    pub fn draw(&self, scenes: impl FnOnce() -> Result<Vec<Scene>>) -> Result<()> {
        let Some(path) = &self.svg else { return Ok(()) };
        let document = Picture::new(scenes()?).to_string();
        if let Some(kept) = self.output.kept.as_ref().filter(|_| path == Path::new("-")) {
            kept.borrow_mut().svg = Some(document);
            return Ok(());
        }
        write_whole(path, &document)
            .map_err(|error| Failure::bad_input(format!("cannot write {}: {error}", path.display())))
    }

    /// Draws one scene, to which `add` adds each curve that has an answer.
    pub fn draw_each<T>(
        &self,
        title: &str,
        (curves, outcomes): (&Curves, &[Outcome<T>]),
        mut add: impl FnMut(&mut Scene, &str, &Curve, &T) -> crunode::Result<()>,
    ) -> Result<()> {
        self.draw(|| {
            let mut scene = Scene::new(title);
            for (built, outcome) in
                curves.answer(&self.options, |curves| curves.iter().cloned().map(Ok).collect())?.iter().zip(outcomes)
            {
                if let (Ok(curve), Ok(answer)) = (&built.result, &outcome.result) {
                    add(&mut scene, outcome.id, curve, answer)?;
                }
            }
            Ok(vec![scene])
        })
    }

    /// For a command or an input that has no picture.
    pub fn refuse_picture(&self, what: &str) -> Result<()> {
        self.svg.as_ref().map_or(Ok(()), |_| Err(Failure::bad_input(format!("--svg has nothing to draw for {what}"))))
    }
}

impl WholeCurve {
    /// Adds the curve to a scene that has its marks already.
    pub fn draw(&self, scene: &mut Scene, options: &Options) -> Result<()> {
        match self {
            Self::Implicit(curve) => scene.add_implicit_curve(curve, options)?,
            Self::Parametric(curve, _) => scene.add_whole_curve(curve),
        }
        Ok(())
    }
}

/// A file is replaced only once the new one is complete. A device or a link is written through.
fn write_whole(path: &Path, content: &str) -> std::io::Result<()> {
    if path.symlink_metadata().is_ok_and(|existing| !existing.is_file()) {
        return std::fs::write(path, content);
    }
    let mut partial = path.as_os_str().to_owned();
    partial.push(format!(".{}.partial", std::process::id()));
    let partial = PathBuf::from(partial);
    std::fs::write(&partial, content)
        .and_then(|()| std::fs::rename(&partial, path))
        .inspect_err(|_| drop(std::fs::remove_file(&partial)))
}
