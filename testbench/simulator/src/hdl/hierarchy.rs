//! Chooses the top, and for each name below it the one declaration that counts.

use super::folders::VendorProject;
use super::reader::{SourceFile, Standing};
use super::unit::{DesignUnit, Language, UnitKind};
use comseg_input::{Result, names, refuse};
use std::cmp::Reverse;
use std::path::Path;

/// A unit, by its file and its place there.
pub(super) type UnitId = (usize, usize);

pub(super) struct Catalogue<'a> {
    pub(super) files: &'a [SourceFile],
}

#[derive(Default)]
pub(super) struct Hierarchy {
    /// Each comes after those that it needs.
    pub(super) units: Vec<UnitId>,
    /// Files that were taken, each with one that declares the same name otherwise.
    pub(super) passed_over: Vec<(usize, usize)>,
    /// A name that two files have an equal claim to.
    pub(super) doubt: Option<[UnitId; 2]>,
    names: Vec<String>,
}

impl Catalogue<'_> {
    pub(super) fn unit(&self, (file, unit): UnitId) -> &DesignUnit {
        &self.files[file].outline.units[unit]
    }

    fn all(&self) -> impl Iterator<Item = UnitId> {
        self.files.iter().enumerate().flat_map(|(file, own)| (0..own.outline.units.len()).map(move |unit| (file, unit)))
    }

    fn is_called(&self, id: UnitId, name: &str) -> bool {
        let own = &self.unit(id).name;
        own == name || (self.files[id.0].language == Language::Vhdl && own.eq_ignore_ascii_case(name))
    }

    /// The less the better: how the file came in, how near it is to the one that needs it, and its name.
    fn rank(&self, id: UnitId, user: Option<usize>) -> impl Ord + use<> {
        let file = &self.files[id.0];
        let shared = |user: &Path| user.components().zip(file.path.components()).take_while(|(a, b)| a == b).count();
        let is_misnamed = !file.path.file_stem().is_some_and(|stem| stem.eq_ignore_ascii_case(&self.unit(id).name));
        let nearness = user.map(|user| shared(&self.files[user].path));
        // Simulators take the first of the files that they are given.
        let order = [Standing::Named, Standing::Library].contains(&file.standing).then_some(id.0);
        (file.standing, order, Reverse(nearness), is_misnamed)
    }

    /// The best first.
    fn declarations(&self, name: &str, user: Option<usize>) -> Vec<UnitId> {
        let is_readable = |id: &UnitId| user.is_none_or(|user| self.files[user].language == self.files[id.0].language);
        let is_it = |id: &UnitId| self.unit(*id).kind != UnitKind::Body && self.is_called(*id, name);
        let mut found: Vec<UnitId> = self.all().filter(is_it).filter(is_readable).collect();
        found.sort_by_key(|&id| self.rank(id, user));
        found
    }

    pub(super) fn hierarchy(&self, top: &str) -> Hierarchy {
        let mut hierarchy = Hierarchy::default();
        self.descend(top, None, &mut hierarchy);
        hierarchy
    }

    fn descend(&self, name: &str, user: Option<usize>, hierarchy: &mut Hierarchy) {
        let declarations = self.declarations(name, user);
        let Some(&chosen) = declarations.first() else { return };
        if hierarchy.names.contains(&self.unit(chosen).name) {
            return;
        }
        hierarchy.names.push(self.unit(chosen).name.clone());
        let differs = |other: &&UnitId| self.files[other.0].text != self.files[chosen.0].text;
        if let Some(&other) = declarations.iter().find(differs) {
            hierarchy.passed_over.push((chosen.0, other.0));
            if self.rank(other, user) == self.rank(chosen, user) {
                hierarchy.doubt.get_or_insert([chosen, other]);
            }
        }
        // The last architecture in the entity's own file is the default one.
        let bodies = self.all().filter(|&id| self.unit(id).kind == UnitKind::Body && self.is_called(id, name));
        let body = bodies.min_by_key(|&id| (id.0 != chosen.0, self.rank(id, Some(chosen.0)), Reverse(id.1)));
        for id in
            [chosen].into_iter().chain(body.filter(|id| self.files[id.0].language == self.files[chosen.0].language))
        {
            let unit = self.unit(id);
            for needed in unit
                .uses
                .iter()
                .filter(|name| self.is_package(name))
                .chain(unit.instances.iter().map(|instance| &instance.unit))
            {
                self.descend(needed, Some(id.0), hierarchy);
            }
            hierarchy.units.push(id);
        }
    }

    fn is_package(&self, name: &str) -> bool {
        self.all().any(|id| self.unit(id).kind == UnitKind::Package && self.is_called(id, name))
    }

    /// Those with ports come first: one without is a testbench.
    fn modules(&self) -> Vec<UnitId> {
        let is_module =
            |id: &UnitId| self.unit(*id).kind == UnitKind::Module && self.files[id.0].standing != Standing::Library;
        let mut modules: Vec<UnitId> = self.all().filter(is_module).collect();
        keep_if_any(&mut modules, |&id| !self.unit(id).ports.is_empty());
        modules
    }

    pub(super) fn named_top(&self, name: &str) -> Result<UnitId> {
        let choices = || self.modules().into_iter().map(|id| &self.unit(id).name);
        Ok(self
            .declarations(name, None)
            .first()
            .copied()
            .ok_or_else(|| names::unknown("top module", name, choices()))?)
    }

    /// A module that no other instantiates. `fitness` rates the names of a module's ports for the job in hand.
    pub(super) fn top(&self, projects: &[VendorProject], fitness: &dyn Fn(&[&str]) -> usize) -> Result<UnitId> {
        let mut tops = self.modules();
        keep_if_any(&mut tops, |id| self.files[id.0].standing <= Standing::Found);
        let fit = |id: &UnitId| fitness(&Vec::from_iter(self.unit(*id).ports.iter().map(|port| port.name.as_str())));
        let users = tops.clone();
        let is_user = |id: &UnitId| users.iter().any(|user| self.is_called(*user, &self.unit(*id).name));
        let used: Vec<&str> = self
            .all()
            .filter(is_user)
            .flat_map(|id| &self.unit(id).instances)
            .map(|instance| &*instance.unit)
            .collect();
        let is_projects =
            |id: &UnitId| projects.iter().flat_map(|project| &project.top).any(|top| self.is_called(*id, top));
        let is_root = |id: &UnitId| {
            is_projects(id)
                || !used.iter().any(|name| self.is_called(*id, name) || name.eq_ignore_ascii_case(&self.unit(*id).name))
        };
        keep_if_any(&mut tops, is_root);
        // A board's top may have its pins' names, and leave the telling ones to a module within.
        keep_if_any(&mut tops, |id| self.hierarchy(&self.unit(*id).name).units.iter().any(|within| fit(within) > 0));
        keep_if_any(&mut tops, is_projects);
        keep_if_any(&mut tops, |id| self.files[id.0].standing == Standing::InVendorProject);
        let mut names: Vec<&str> = Vec::new();
        tops.sort_by_cached_key(|id| Reverse((fit(id), self.hierarchy(&self.unit(*id).name).units.len())));
        for name in tops.iter().map(|&id| self.unit(id).name.as_str()) {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        match names[..] {
            [] => refuse!("these files declare no module and no entity"),
            [only] => self.named_top(only),
            [first, ..] => refuse!("give --top {first}, or another of these modules: {}", names.join(", ")),
        }
    }
}

/// Narrows a choice down, unless nothing would be left.
pub(super) fn keep_if_any<T>(items: &mut Vec<T>, test: impl Fn(&T) -> bool) {
    if items.iter().any(&test) {
        items.retain(test);
    }
}
