name: caretaker
