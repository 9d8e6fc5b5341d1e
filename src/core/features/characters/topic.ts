export const CHARACTER_TOPIC = "Your character";
