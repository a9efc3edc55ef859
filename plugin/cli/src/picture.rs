//! Writes the picture that `--svg` asks for.

use std::path::{Path, PathBuf};

use crunode::{Curve, Options};
use crunode_formats::Format;
use crunode_pictures::{Picture, Scene};

use crate::curves::{Curves, Outcome};
use crate::failure::{Failure, Result};
use crate::flags::Context;
use crate::whole::WholeCurve;

/// A picture shows this many glyphs, faces or files at most. Their titles say how many there are.
pub const MOST_PANELS: usize = 16;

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
    }

    /// For a command or an input that has no picture.
    pub fn refuse_picture(&self, what: &str) -> Result<()> {
        self.svg.as_ref().map_or(Ok(()), |_| Err(Failure::bad_input(format!("--svg has nothing to draw for {what}"))))
    }
}

impl Curves {
    /// An empty scene that shows the curves the right way up.
    pub fn scene(&self, title: &str) -> Scene {
        let mut scene = Scene::new(title);
        scene.set_y_down(self.format() == Some(Format::Svg));
        scene
    }

    /// One scene, or for a font one for each glyph, to which `add` adds each curve that has an answer.
    pub fn scenes<'a, T: 'a>(
        &self,
        title: &str,
        outcomes: impl IntoIterator<Item = &'a Outcome<'a, T>>,
        options: &Options,
        add: impl Fn(&mut Scene, &str, &Curve, &T) -> crunode::Result<()>,
    ) -> Result<Vec<Scene>> {
        let outcomes: Vec<_> = outcomes.into_iter().collect();
        let parts: Vec<_> = outcomes.chunk_by(|a, b| self.glyph(a.id()) == self.glyph(b.id())).collect();
        let scene = |(index, part): (usize, &&[&Outcome<T>])| {
            let glyph =
                self.glyph(part[0].id()).map(|glyph| format!("{title}: {glyph} ({} of {})", index + 1, parts.len()));
            let mut scene = self.scene(glyph.as_deref().unwrap_or(title));
            for outcome in *part {
                if let Ok(answer) = &outcome.result {
                    add(&mut scene, outcome.id(), &self.build(outcome.entry, options)?, answer)?;
                }
            }
            Ok(scene)
        };
        if parts.is_empty() {
            return Ok(vec![self.scene(title)]);
        }
        parts.iter().enumerate().take(MOST_PANELS).map(scene).collect()
    }

    /// The glyph that a contour is part of; `None` unless this is a font.
    pub fn glyph<'a>(&self, id: &'a str) -> Option<&'a str> {
        id.rsplit_once(':').filter(|_| self.format() == Some(Format::Font)).map(|(glyph, _)| glyph)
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
pub fn write_whole(path: &Path, content: &str) -> Result<()> {
    replace(path, content).map_err(|error| Failure::bad_input(format!("cannot write {}: {error}", path.display())))
}

fn replace(path: &Path, content: &str) -> std::io::Result<()> {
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
