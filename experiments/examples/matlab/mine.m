function mine(input_path, kernel_path, output_path, weight)
% A method for reproduce, for MATLAB and Octave. Replace restore() with yours.
  given = load(input_path);
  blur = load(kernel_path);
  restored = restore(given.observed, blur.kernel, weight);
  save(output_path, 'restored', '-v7');
end

function restored = restore(observed, kernel, weight)
% Tikhonov deblurring that refills the black and white pixels from its own estimate.
  [height, width] = size(observed);
  padded = zeros(height, width);
  padded(1:size(kernel, 1), 1:size(kernel, 2)) = kernel;
  blur = fft2(circshift(padded, -floor(size(kernel) / 2)));
  [across, down] = meshgrid((0:width - 1) / width, (0:height - 1) / height);
  laplacian = 4 - 2 * cos(2 * pi * down) - 2 * cos(2 * pi * across);
  inverse = conj(blur) ./ (abs(blur) .^ 2 + weight * laplacian);

  impulses = observed == 0 | observed == 1;
  filled = observed;
  filled(impulses) = 0.5;
  for step = 1:20
    spectrum = inverse .* fft2(filled);
    blurred = real(ifft2(blur .* spectrum));
    filled(impulses) = blurred(impulses);
  end
  restored = real(ifft2(spectrum));
end
