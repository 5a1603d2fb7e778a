type ChoiceValue = string | number | boolean;

export interface Choice {
  value: ChoiceValue;
  label?: string;
  disabled?: boolean;
}

/** A list of values, a list of choices, or labels by value. */
export type Choices = readonly (ChoiceValue | Choice)[] | Record<string, string> | Map<ChoiceValue, string>;

export function readChoices(choices: Choices): { value: string; label: string; disabled?: boolean }[] {
  const listed: readonly (ChoiceValue | Choice)[] = Array.isArray(choices)
    ? choices
    : [...(choices instanceof Map ? choices : Object.entries(choices as Record<string, string>))].map(
        ([value, label]) => ({ value, label }),
      );
  return listed.map((member) => {
    const { value, label, disabled }: Choice = typeof member === 'object' ? member : { value: member };
    return { value: String(value), label: label ?? String(value), disabled };
  });
}
