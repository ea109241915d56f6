//! A folder with each file's cases, plans and standard error.

use super::inputs::InputFile;
use crate::tools::common::{draft, output, sources::Sources, text::shell_word};
use crate::tools::parts::{generator, runner::Run};
use std::path::{Path, PathBuf};
use std::{collections::HashSet, fs};

pub struct Keep {
	/// For each input file, the paths of its `.in`, `.out` and `.err`.
	paths: Vec<[PathBuf; 3]>,
	/// The folders that were made for them, outermost first. Those that stay empty are removed.
	made: Vec<PathBuf>,
}

impl Drop for Keep {
	fn drop(&mut self) {
		for folder in self.made.iter().rev() {
			let _ = fs::remove_dir(folder);
		}
	}
}

impl Keep {
	/// Makes the folder, and refuses one in which any of the `sources` would be written over.
	pub fn new(folder: &Path, inputs: &[InputFile], sources: &[&str]) -> Result<Keep, String> {
		let mut made: Vec<PathBuf> = folder.ancestors().map(PathBuf::from).collect();
		made.reverse();
		made.retain(|folder| fs::create_dir(folder).is_ok());
		let mut keep = Keep { paths: Vec::new(), made };
		fs::create_dir_all(folder).map_err(|error| output::cannot_write(folder, error))?;
		let sources = Sources::new(sources.iter().copied());
		let mut taken = HashSet::new();
		for input in inputs {
			let stem = match Path::new(&input.name).file_stem() {
				_ if !input.is_read => input.name.replace(' ', "-"),
				Some(stem) if stem != "-" => stem.to_string_lossy().into_owned(),
				_ => "stdin".to_string(),
			};
			// Files from different folders can share a name, and some systems ignore its case.
			let stem = draft::numbered(&stem).find(|stem| taken.insert(stem.to_lowercase()));
			let stem = stem.expect("endless names");
			keep.paths.push(["in", "out", "err"].map(|kind| folder.join(format!("{stem}.{kind}"))));
		}
		keep.paths.iter().flatten().try_for_each(|path| sources.clear(path))?;
		Ok(keep)
	}

	pub fn store(&self, index: usize, input: &InputFile, run: &Run) -> Result<(), String> {
		let [cases, plans, errors] = &self.paths[index];
		output::write(cases, generator::to_text(&input.cases).as_bytes())?;
		output::write(plans, &run.output)?;
		output::write(errors, &run.errors)
	}

	/// The name of the standard error of the input file `index`.
	pub fn errors(&self, index: usize) -> String {
		let [.., errors] = &self.paths[index];
		shell_word(errors)
	}

	/// The command that replays one case of the input file `index`.
	pub fn view_command(&self, index: usize, case: usize) -> String {
		let [cases, plans, _] = &self.paths[index];
		format!("warehouseman view {} {} --case {case}", shell_word(cases), shell_word(plans))
	}
}
