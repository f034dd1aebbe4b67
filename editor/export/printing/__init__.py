"""Songs on paper: the score and the poem as PDF, and the poem as a Word document."""
