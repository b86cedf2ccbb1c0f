//! From Verilog to a library that can be loaded, and the cache of those.

use super::rewrite::rewritten;
use super::tools::{LENIENT, MAKE, VERILATOR};
use crate::cache::Cache;
use crate::cleanup::Temporary;
use comseg_input::{Result, Unusable};
use std::fs;
use std::path::{Path, PathBuf};

const SHARED: &str = include_str!("runtime.cpp");
const PRELUDE: &str = include_str!("prelude.h");
const LIBRARY: &str = "design.so";
const RUNTIME: [&str; 3] = ["verilated.o", "verilated_threads.o", "verilated_cov.o"];

const VERILATE: &[&str] = &[
    "--cc",
    "--exe",
    "-O3",
    "--assert",
    "--x-assign",
    "unique",
    "--x-initial",
    "unique",
    "--top-module",
    "comseg_harness",
    "--Mdir",
    "obj",
    "-CFLAGS",
    "-fPIC -fvisibility=hidden -include ../prelude.h",
    "-LDFLAGS",
    "-shared",
    "-o",
    LIBRARY,
    "design.v",
    "../whole.cpp",
];
/// Verilator's headers take longer to compile than a controller does, so whole.cpp includes every generated file.
const MAKE_ARGUMENTS: &[&str] =
    &["-s", "-j2", "-C", "obj", "-f", "Vcomseg_harness.mk", "VM_FAST=", "VM_SLOW=", "VK_OBJS="];

/// What a design is built for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Running,
    Coverage,
    /// Most likely for a few vectors only, so it is compiled quickly and not kept.
    OneTrial,
    /// It is a host, and no controller.
    Hosting,
}

impl Purpose {
    fn shim(self) -> &'static str {
        if self == Self::Hosting { include_str!("host_shim.cpp") } else { include_str!("shim.cpp") }
    }

    fn verilator_flags(self) -> &'static [&'static str] {
        if self == Self::Coverage { &["--coverage-line", "--coverage-toggle"] } else { &[] }
    }

    fn make_flags(self) -> &'static [&'static str] {
        if self == Self::OneTrial { &["OPT_FAST=-O1"] } else { &["OPT_FAST=-O3"] }
    }
}

/// Makes libraries of Verilog, and keeps them.
pub(super) struct Builder {
    pub(super) purpose: Purpose,
    /// The user's, for Verilator.
    flags: Vec<String>,
    libraries: Cache,
    /// Verilator's runtime is the same for every design, and half of the work.
    runtime: Cache,
}

/// C++ that is ready to compile.
pub(super) struct Generated {
    folder: Temporary,
    /// All of it. Two designs that give the same are the same.
    pub(super) code: String,
}

impl Builder {
    pub(super) fn open(purpose: Purpose) -> Result<Self> {
        Self::with_flags(purpose, &[])
    }

    pub(super) fn with_flags(purpose: Purpose, given: &[String]) -> Result<Self> {
        let flags =
            [LENIENT, VERILATE, purpose.verilator_flags(), MAKE_ARGUMENTS].concat().join(" ") + &given.join("\0");
        let recipe = [VERILATOR.version()?, SHARED, PRELUDE, &flags];
        let libraries = if purpose == Purpose::OneTrial { Cache::for_one_run(&recipe) } else { Cache::open(&recipe) }?;
        Ok(Self { purpose, flags: given.into(), libraries, runtime: Cache::open(&recipe)? })
    }

    pub(super) fn without_verilator(purpose: Purpose) -> Result<Self> {
        Ok(Self { purpose, flags: Vec::new(), libraries: Cache::for_one_run(&[])?, runtime: Cache::for_one_run(&[])? })
    }

    pub(super) fn library(&self, verilog: &str) -> PathBuf {
        self.libraries.path(&format!("{verilog}{}", self.purpose.shim()), LIBRARY)
    }

    pub(super) fn generate(&self, verilog: &str) -> Result<Generated> {
        let folder = Temporary::folder()?;
        fs::write(folder.path().join("design.v"), verilog)?;
        let given = Vec::from_iter(self.flags.iter().map(String::as_str));
        VERILATOR.run([LENIENT, VERILATE, self.purpose.verilator_flags(), &given].concat(), folder.path())?;
        let mut files =
            folder.path().join("obj").read_dir()?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
        files.retain(|file| file.extension().is_some_and(|extension| extension == "cpp"));
        files.sort();
        let code = files.iter().map(|file| Ok(rewritten(&fs::read_to_string(file)?))).collect::<Result<_>>()?;
        Ok(Generated { folder, code })
    }

    /// Builds in a folder of its own and renames into the cache, so runs may race freely.
    pub(super) fn build(&self, Generated { folder, code }: Generated, library: &Path) -> Result<()> {
        let objects = folder.path().join("obj");
        fs::write(folder.path().join("whole.cpp"), format!("{code}\n{SHARED}\n{}", self.purpose.shim()))?;
        fs::write(folder.path().join("prelude.h"), PRELUDE)?;
        let runtime = RUNTIME.map(|name| (objects.join(name), self.runtime.path("", name)));
        let uncached: Vec<_> = runtime
            .iter()
            .filter(|(built, cached)| fs::read(cached).and_then(|bytes| fs::write(built, bytes)).is_err())
            .collect();
        MAKE.run([MAKE_ARGUMENTS, self.purpose.make_flags()].concat(), folder.path()).map_err(|error| {
            Unusable::new(format_args!("{error}\nIf the compiler is missing, {}", MAKE.how_to_install()))
        })?;
        for (built, cached) in uncached.into_iter().filter(|(built, _)| built.exists()) {
            self.runtime.keep(built, cached)?;
        }
        self.libraries.keep(&objects.join(LIBRARY), library)
    }
}
