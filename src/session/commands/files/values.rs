//! The script that `save "f" values` writes: each named value as it stands, and nothing of how it was found.

use crate::field::Field;
use crate::galois::Galois;
use crate::poly::dense;
use crate::session::ambient::{Ambient, generator_index};
use crate::session::commands;
use crate::session::environment::Environment;
use crate::session::settings::Settings;
use crate::session::values::group::{GaloisGroup, Subject};
use crate::session::values::{
    Factorization, Function, List, Matrix, Message, Polynomial, Primitive, Solutions, Subgroups, Value,
};
use crate::syntax::{Error, Name, Result, greek_letter, split_subscript};
use crate::tower::Embedding;

pub struct Kept {
    pub statements: Vec<String>,
    pub count: usize,
    /// The names of the values that come back as the plain lists of their items.
    pub as_lists: Vec<Name>,
    /// Those of the values that loading proves again.
    pub proved_again: Vec<Name>,
}

struct Writer<'a> {
    env: &'a Environment,
    /// The fields as a session that has run the statements so far knows them.
    reader: Ambient,
    statements: Vec<String>,
    /// Names that hold parts of values while the script runs.
    temporary: Vec<Name>,
    /// Whether the value being written comes back as a plainer one.
    is_plainer: bool,
    is_proved_again: bool,
}

pub fn script(env: &Environment) -> Result<Kept> {
    let mut reader = Ambient::new(env.settings);
    reader.declarations = env.declarations.clone();
    // The limits are lowered last, since a value may have been made under higher ones.
    let (usual, statements, temporary) = (Settings::default(), Vec::new(), Vec::new());
    let mut writer = Writer { env, reader, statements, temporary, is_plainer: false, is_proved_again: false };
    writer.statements.extend(env.settings.highest(usual).statements_from(usual));
    let (mut last, mut as_lists, mut proved_again, mut count) = (Vec::new(), Vec::new(), Vec::new(), 0);
    let others =
        env.values().filter(|(_, value)| value.downcast::<Field>().is_none() && value.downcast::<Message>().is_none());
    let fields = env.fields().filter_map(|(name, _)| Some((name, env.get(name)?)));
    for (name, value) in fields.chain(others) {
        // A name that the script needs for something else is given at the end.
        let holder = if writer.is_needed(name) && value.downcast::<Function>().is_none() {
            writer.new_name()
        } else {
            name.clone()
        };
        match value.downcast::<Function>() {
            Some(function) => last.push(function.definition_as(name)),
            None => writer.assign(&holder, value)?,
        }
        last.extend((holder != *name).then(|| format!("use Q; {name} = {holder}")));
        as_lists.extend(std::mem::take(&mut writer.is_plainer).then(|| name.clone()));
        proved_again.extend(std::mem::take(&mut writer.is_proved_again).then(|| name.clone()));
        count += 1;
    }
    let current = writer.field(&env.current)?;
    let Writer { mut statements, temporary, .. } = writer;
    statements.extend((!last.is_empty()).then(|| "use Q".to_owned()));
    statements.extend(last);
    statements.push(format!("use {current}"));
    statements.extend((!temporary.is_empty()).then(|| format!("forget {}", temporary.join(", "))));
    statements.extend(env.settings.statements_from(env.settings.highest(usual)));
    Ok(Kept { statements, count, as_lists, proved_again })
}

impl Writer<'_> {
    fn is_generator(&self, name: &str) -> bool {
        let fields = self.env.values().filter_map(|(_, value)| value.downcast::<Field>().or(value.field()));
        fields.chain([&self.env.current]).any(|field| generator_index(field, name).is_some())
    }

    fn is_needed(&self, name: &str) -> bool {
        commands::find(name).is_some() || matches!(name, "pi" | "Q") || self.is_generator(name)
    }

    fn new_name(&mut self) -> Name {
        let names = (self.temporary.len() + 1..).map(|number| Name::from(format!("kept{number}")));
        let is_free =
            |name: &Name| !self.env.is_known(name) && !self.is_generator(name) && !self.temporary.contains(name);
        let name = names.into_iter().find(is_free).expect("the numbers never end");
        self.temporary.push(name.clone());
        name
    }

    fn declare(&mut self, name: &Name, field: &Field) -> Result<()> {
        if let Some(parent) = field.parent().filter(|parent| field.radical().is_none() && parent.parent().is_some()) {
            self.field(parent)?;
        }
        let words = field.radical_base().names().iter().flat_map(|name| name.split(|c: char| !c.is_alphabetic()));
        if let Some(word) = words.into_iter().find(|word| !word.is_empty() && self.is_generator(word)) {
            let error = Error::new(format!(
                "`{word}` is both a generator and part of a radical here, so the values would not read back"
            ));
            return Err(error.hint("`save` without `values` keeps the statements"));
        }
        let is_known = self.reader.fields().any(|(_, known)| known == field);
        let definition = if is_known { self.reader.name_of(field) } else { self.reader.definition_of(field) };
        self.statements.push(format!("field {name} = {definition}"));
        self.reader.name_field(name, field);
        self.reader.current = field.clone();
        Ok(())
    }

    /// Its name in the script, where it is declared if need be.
    fn field(&mut self, field: &Field) -> Result<String> {
        if field.parent().is_some() && self.reader.fields().all(|(_, known)| known != field) {
            let name = self.new_name();
            self.declare(&name, field)?;
        }
        Ok(self.reader.name_of(field))
    }

    fn assign(&mut self, name: &Name, value: &Value) -> Result<()> {
        if let Some(field) = value.downcast::<Field>() {
            return self.declare(name, field);
        }
        if let Some(function) = value.downcast::<Function>() {
            self.statements.push(function.definition_as(name));
            return Ok(());
        }
        let field = value.field().cloned().unwrap_or_else(Field::rationals);
        let (field_name, text) = (self.field(&field)?, self.expression(value, &field)?);
        if self.reader.current != field {
            self.statements.push(format!("use {field_name}"));
            self.reader.current = field;
        }
        self.statements.push(format!("{name} = {text}"));
        Ok(())
    }

    /// What gives `value` while `field` is current. A part that lives elsewhere is first given a name.
    fn expression(&mut self, value: &Value, field: &Field) -> Result<String> {
        let is_named_part = value.downcast::<Field>().is_some() || value.downcast::<Function>().is_some();
        if is_named_part || value.field().is_some_and(|own| own != field) {
            let name = self.new_name();
            return self.assign(&name, value).map(|()| name.into());
        }
        let plain = |reader: &Ambient| value.text(reader).without_notes().plain();
        Ok(if let Some(f) = value.downcast::<Polynomial>() {
            self.polynomial(f)
        } else if let Some(product) = value.downcast::<Factorization>() {
            let powers = product.powers().map(|(f, power)| format!("[{}, {power}]", self.polynomial(f)));
            let parts: Vec<_> = [self.polynomial(product.unit())].into_iter().chain(powers).collect();
            format!("factored({})", parts.join(",\n  "))
        } else if let Some(map) = value.downcast::<Embedding>() {
            format!("map({}, {}, {})", self.field(&map.source)?, self.field(&map.target)?, plain(&self.reader))
        } else if value.downcast::<Primitive>().is_some() {
            format!("primitive({})", self.field(field)?)
        } else if let Some(solutions) = value.downcast::<Solutions>() {
            self.is_proved_again = true;
            solutions.command(&self.reader)
        } else if let Some(group) = value.downcast::<GaloisGroup>() {
            self.group(group)?
        } else if let Some(subgroups) = value.downcast::<Subgroups>() {
            format!("subgroups({})", self.group(&subgroups.parent)?)
        } else if let Some(ideal) = value.ideal() {
            self.field(&ideal.ring.field)?;
            match value.kind() {
                "ideal" => plain(&self.reader),
                _ => format!("groebner({})", ideal.formula(&ideal.texts(ideal.basis()), &self.reader)),
            }
        } else if let Some(items) = value.items() {
            let is_matrix = value.downcast::<Matrix>().is_some();
            self.is_plainer |= !is_matrix && value.downcast::<List>().is_none() && value.kind() != "roots";
            let texts = items.iter().map(|item| self.expression(item, field)).collect::<Result<Vec<_>>>()?;
            let list = crate::render::notation::bracketed('[', &texts, ']');
            if is_matrix { format!("matrix({list})") } else { list }
        } else {
            plain(&self.reader)
        })
    }

    fn group(&mut self, group: &GaloisGroup) -> Result<String> {
        self.is_proved_again = true;
        let Galois { field, factors, .. } = &group.whole.galois;
        let subject = match &group.whole.subject {
            Subject::Field(extension) => self.field(&extension.top)?,
            Subject::Polynomial(variable) => {
                let name = self.new_name();
                self.assign(&name, &Polynomial::dense(field, variable, &dense::product(field, factors)).into())?;
                name.into()
            }
        };
        Ok(format!("(galois({subject}, {}) over {})", group.quoted_generators(), self.field(field)?))
    }

    /// A variable that could be read as something else is declared, as only an ideal can declare it.
    fn polynomial(&self, f: &Polynomial) -> String {
        let is_doubtful = |name: &Name| {
            let (stem, number) = split_subscript(name);
            let could_be_power = !number.is_empty() && generator_index(f.field(), stem).is_some();
            self.env.get(name).is_some()
                || self.temporary.contains(name)
                || could_be_power
                || stem.len() > 1 && greek_letter(stem).is_none()
        };
        match f.variables().iter().any(is_doubtful) {
            true => format!("(<{}> in {})[1]", f.as_str(), f.ring().text(&self.reader)),
            false => f.as_str().to_owned(),
        }
    }
}
